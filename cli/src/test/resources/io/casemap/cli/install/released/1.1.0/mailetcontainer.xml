<c>
<mailet class="io.casemap.james.CasemapSieveMailet"/>
</c>
