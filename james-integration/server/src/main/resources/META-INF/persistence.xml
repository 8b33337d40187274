<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
  <persistence-unit name="casemap" transaction-type="RESOURCE_LOCAL">
    <class>org.apache.james.mailbox.jpa.mail.model.JPAMailbox</class>
    <class>org.apache.james.mailbox.jpa.mail.model.JPAMailboxAnnotation</class>
    <class>org.apache.james.mailbox.jpa.mail.model.JPAProperty</class>
    <class>org.apache.james.mailbox.jpa.mail.model.JPAUserFlag</class>
    <class>org.apache.james.mailbox.jpa.mail.model.openjpa.AbstractJPAMailboxMessage</class>
    <class>org.apache.james.mailbox.jpa.mail.model.openjpa.JPAMailboxMessage</class>
    <class>org.apache.james.mailbox.jpa.user.model.JPASubscription</class>
    <class>org.apache.james.sieve.jpa.model.JPASieveQuota</class>
    <class>org.apache.james.sieve.jpa.model.JPASieveScript</class>
    <properties>
      <property name="openjpa.Log" value="slf4j"/>
      <property name="openjpa.DynamicEnhancementAgent" value="false"/>
      <!-- Leaves an entity manager that James never closes to the garbage collector. -->
      <property name="openjpa.BrokerImpl" value="default"/>
      <!-- A query writes no pending change, and so takes no lock. -->
      <property name="openjpa.IgnoreChanges" value="true"/>
      <property name="openjpa.Sequence" value="table(Allocate=10000)"/>
      <property name="openjpa.jdbc.DBDictionary" value="io.casemap.embedded.Database$Dictionary"/>
      <property name="openjpa.jdbc.QuerySQLCache" value="false"/>
    </properties>
  </persistence-unit>
</persistence>
