<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
    "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- The walls around the hosts. docs/architecture.md gives the reasons. -->
<import-control pkg="io.casemap" strategyOnMismatch="allowed">
  <subpackage name="james">
    <!-- Reflection, and the parts of James that are no API for extensions. -->
    <disallow pkg="java.lang.reflect"/>
    <disallow pkg="java.lang.invoke"/>
    <disallow pkg="org.apache.james.imapserver"/>
    <disallow pkg="org.apache.james.mailbox.store"/>
    <disallow pkg="org.apache.james.mailetcontainer"/>
    <disallow class="org.apache.james.IsStartedProbe"/>
    <disallow class="com.google.inject.Injector"/>
    <!-- Scripts run in our own engine. -->
    <disallow pkg="org.apache.jsieve"/>
    <!-- These are javax on James 3.8 and jakarta on 3.9. -->
    <disallow pkg="javax\.(mail|inject|annotation)" regex="true"/>
    <subpackage name="internal">
      <subpackage name="host" strategyOnMismatch="allowed">
        <allow pkg="io\.casemap\.james\.internal\.(host|wire)" regex="true"/>
        <disallow pkg="io.casemap.james"/>
        <disallow pkg="javax\.(mail|inject|annotation)" regex="true"/>
      </subpackage>
      <subpackage name="wire">
        <disallow pkg="io.casemap.james"/>
      </subpackage>
    </subpackage>
  </subpackage>
  <subpackage name="sieve">
    <subpackage name="internal">
      <!-- jSieve is the parser and the library's public face, and nothing else. -->
      <disallow pkg="org.apache.jsieve"/>
      <disallow pkg="io.casemap.sieve.internal.jsieve"/>
      <subpackage name="(parse|jsieve)" regex="true">
        <allow pkg="org.apache.jsieve"/>
      </subpackage>
    </subpackage>
  </subpackage>
</import-control>
