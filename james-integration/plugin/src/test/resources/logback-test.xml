<!-- Tests that look at the log add an appender of their own. -->
<configuration>
  <root level="WARN"/>
</configuration>
