<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%level %replace(%msg %ex{1}){'\p{Cc}+', ' '}%nopex%n</pattern>
    </encoder>
  </appender>
  <logger name="io.casemap" level="INFO"/>
  <root level="ERROR"><appender-ref ref="stderr"/></root>
</configuration>
