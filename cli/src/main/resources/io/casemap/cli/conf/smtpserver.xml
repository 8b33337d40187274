<smtpservers>
  <smtpserver enabled="true">
    <bind>127.0.0.1:@SMTP_PORT@</bind>
    <helloName autodetect="false">localhost</helloName>
    <tls socketTLS="false" startTLS="false"/>
    <auth><announce>never</announce></auth>
    <verifyIdentity>false</verifyIdentity>
    <gracefulShutdown>false</gracefulShutdown>
    <handlerchain>
      <handler class="org.apache.james.smtpserver.fastfail.ValidRcptHandler"/>
      <handler class="org.apache.james.smtpserver.CoreCmdHandlerLoader"/>
    </handlerchain>
  </smtpserver>
</smtpservers>
