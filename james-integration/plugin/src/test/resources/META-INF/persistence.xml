<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
  <!-- James's own tables for Sieve, as it makes them itself. -->
  <persistence-unit name="scripts" transaction-type="RESOURCE_LOCAL">
    <class>org.apache.james.sieve.jpa.model.JPASieveQuota</class>
    <class>org.apache.james.sieve.jpa.model.JPASieveScript</class>
    <properties>
      <property name="openjpa.Log" value="none"/>
      <property name="openjpa.DynamicEnhancementAgent" value="false"/>
      <property name="openjpa.ConnectionDriverName" value="org.apache.derby.jdbc.EmbeddedDriver"/>
      <property name="openjpa.jdbc.SynchronizeMappings" value="buildSchema(ForeignKeys=true)"/>
    </properties>
  </persistence-unit>
</persistence>
