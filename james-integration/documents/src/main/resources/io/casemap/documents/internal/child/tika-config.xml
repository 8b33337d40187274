<?xml version="1.0" encoding="UTF-8"?>
<!-- Only the parsers that mail needs. Tika's default set would look for other programs to run. -->
<properties>
  <parsers>
    <parser class="org.apache.tika.parser.pdf.PDFParser">
      <params>
        <param name="ocrStrategy" type="string">no_ocr</param>
        <!-- Without it, rotated text comes letter by letter or joined to its neighbours. -->
        <param name="detectAngles" type="bool">true</param>
        <!-- Some programs make bold text by printing it twice. -->
        <param name="suppressDuplicateOverlappingText" type="bool">true</param>
      </params>
    </parser>
    <parser class="org.apache.tika.parser.microsoft.ooxml.OOXMLParser">
      <params>
        <!-- The master holds prompts such as "Click to edit the title", which nobody sees. -->
        <param name="includeSlideMasterContent" type="bool">false</param>
        <param name="concatenatePhoneticRuns" type="bool">false</param>
      </params>
    </parser>
    <parser class="org.apache.tika.parser.microsoft.OfficeParser"/>
    <parser class="org.apache.tika.parser.microsoft.rtf.RTFParser"/>
    <parser class="org.apache.tika.parser.microsoft.OldExcelParser"/>
    <parser class="org.apache.tika.parser.odf.OpenDocumentParser"/>
  </parsers>
</properties>
