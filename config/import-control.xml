<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
    "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!--
  What each module's main source may import. docs/architecture.md gives the reasons.
  A package's own rules come first, and then those around it.
-->
<import-control pkg="io.casemap" strategyOnMismatch="allowed">
  <!-- Of mail's insides, every module may know a message, its texts, and the rules for reading it, -->
  <allow class="io\.casemap\.mail\.internal\.mime\.(MailMessage|MessageSource|Deadline)\b.*" regex="true"/>
  <allow class="io\.casemap\.mail\.internal\.header\.(Header|Address)\b.*" regex="true"/>
  <allow class="io\.casemap\.mail\.internal\.text\.(Text|TextKey|MailRules|Profile)\b.*" regex="true"/>
  <!-- and how to search and order messages. -->
  <allow class="io\.casemap\.mail\.internal\.query\.(Condition|Evaluator)\b.*" regex="true"/>
  <allow class="io\.casemap\.mail\.internal\.order\.(SortProgram|SortValue|ThreadFacts|Threader)\b.*" regex="true"/>
  <disallow pkg="io.casemap.mail.internal"/>

  <subpackage name="mail">
    <allow pkg="io.casemap.mail.internal"/>
  </subpackage>
  <subpackage name="(documents|benchmarks)" regex="true">
    <allow pkg="io.casemap.mail.internal.files"/>
  </subpackage>
  <subpackage name="index">
    <allow class="io\.casemap\.mail\.internal\.reading\.(SearchableTexts|TextSink|TextRole|WhiteSpace)\b.*" regex="true"/>
  </subpackage>
  <subpackage name="jakarta">
    <allow class="io\.casemap\.mail\.internal\.query\.(Candidates|Depth|ReadingOptions)\b.*" regex="true"/>
    <allow class="io\.casemap\.mail\.internal\.(files\.Spool|reading\.UnsearchedPart)\b.*" regex="true"/>
  </subpackage>
  <subpackage name="cli">
    <allow class="io\.casemap\.mail\.internal\.(query\.QueryParser|search\.TextNeedles|reading\.ReadableBody)\b.*" regex="true"/>
    <allow class="io\.casemap\.mail\.internal\.(files\.DocumentReader|header\.SentDate|text\.ImapFolderName)\b.*" regex="true"/>
  </subpackage>

  <subpackage name="james">
    <!-- The plugin settles search keys from its index and caches, so it sees the plan of a search. -->
    <allow class="io\.casemap\.mail\.internal\.query\.(Candidates|SearchPlan|Verdict|Answer|Depth|Quantity|SearchBox)\b.*" regex="true"/>
    <allow class="io\.casemap\.mail\.internal\.(search\.(HeaderSearch|TextNeedles)|reading\.WhiteSpace)\b.*" regex="true"/>
    <allow class="io\.casemap\.mail\.internal\.(order\.Ranks|files\.DocumentReader)\b.*" regex="true"/>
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
        <allow class="io.casemap.mail.internal.mime.MessageSource"/>
        <disallow pkg="io.casemap.james"/>
        <disallow pkg="io.casemap.mail.internal"/>
        <disallow pkg="javax\.(mail|inject|annotation)" regex="true"/>
      </subpackage>
      <subpackage name="wire">
        <disallow pkg="io.casemap.james"/>
      </subpackage>
    </subpackage>
  </subpackage>

  <subpackage name="sieve">
    <!-- Sieve's tests compare parts and fields in ways of their own. -->
    <allow class="io\.casemap\.mail\.internal\.search\.(BodyParts|BodyTextSearch|HeaderSearch|TextNeedles)\b.*" regex="true"/>
    <allow class="io\.casemap\.mail\.internal\.reading\.(HeaderReadings|WhiteSpace)\b.*" regex="true"/>
    <allow class="io\.casemap\.mail\.internal\.(files\.Spool|header\.SentDate|text\.ImapFolderName)\b.*" regex="true"/>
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
