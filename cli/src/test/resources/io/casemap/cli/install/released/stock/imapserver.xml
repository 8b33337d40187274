<imapservers>
<imapPackages> org.apache.james.modules.protocols.DefaultImapPackage </imapPackages>
<imapserver/>
</imapservers>