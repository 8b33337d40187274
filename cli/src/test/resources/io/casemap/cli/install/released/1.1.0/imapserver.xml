<imapservers>
<imapPackages>io.casemap.james.CasemapImapPackage</imapPackages>
<imapserver/>
</imapservers>