<s>
<managesieveserver enabled="false" casemap="true"/>
</s>
