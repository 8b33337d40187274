<s>
<smtpserver><handlerchain /></smtpserver>
</s>
