<s>
<smtpserver><handlerchain ><handler class="io.casemap.james.CasemapSmtpHook"/></handlerchain></smtpserver>
</s>
