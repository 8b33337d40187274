<!-- There is no RemoteDelivery: mail for other hosts is dropped. -->
<mailetcontainer enableJmx="false">
  <context><postmaster>demo@localhost</postmaster></context>
  <spooler>
    <threads>2</threads>
    <errorRepository>memory://var/mail/error/</errorRepository>
  </spooler>
  <processors>
    <processor state="root" enableJmx="false">
      <mailet match="All" class="ToProcessor"><processor>transport</processor></mailet>
    </processor>
    <processor state="error" enableJmx="false">
      <mailet match="All" class="ToRepository"><repositoryPath>memory://var/mail/error/</repositoryPath></mailet>
    </processor>
    <processor state="transport" enableJmx="false">
      <mailet match="All" class="RemoveMimeHeader"><name>bcc</name></mailet>
      <mailet match="RecipientIsLocal" class="ToProcessor"><processor>local-delivery</processor></mailet>
      <mailet match="All" class="Null"/>
    </processor>
    <processor state="local-delivery" enableJmx="false">
      <mailet match="All" class="Sieve">
        <onMailetException>ignore</onMailetException>
      </mailet>
      <mailet match="All" class="LocalDelivery"/>
    </processor>
  </processors>
</mailetcontainer>
