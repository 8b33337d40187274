<dnsservice>
  <servers><server>127.0.0.1</server></servers>
  <autodiscover>false</autodiscover>
  <authoritative>false</authoritative>
</dnsservice>
