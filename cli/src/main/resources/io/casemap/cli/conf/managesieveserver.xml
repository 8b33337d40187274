<managesieveservers>
  <managesieveserver enabled="true">
    <bind>127.0.0.1:@SIEVE_PORT@</bind>
    <helloName autodetect="false">localhost</helloName>
    <tls socketTLS="false" startTLS="false"/>
    <gracefulShutdown>false</gracefulShutdown>
  </managesieveserver>
</managesieveservers>
