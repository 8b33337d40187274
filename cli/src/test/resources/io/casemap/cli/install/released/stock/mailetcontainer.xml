<c>
<mailet class="org.apache.james.transport.mailets.Sieve"/>
</c>
