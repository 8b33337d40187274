<imapservers>
  <imapserver enabled="true">
    <bind>127.0.0.1:@IMAP_PORT@</bind>
    <helloName autodetect="false">localhost</helloName>
    <tls socketTLS="false" startTLS="false"/>
    <plainAuthDisallowed>false</plainAuthDisallowed>
    <gracefulShutdown>false</gracefulShutdown>
  </imapserver>
</imapservers>
