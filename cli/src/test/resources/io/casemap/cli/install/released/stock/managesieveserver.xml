<s>
<managesieveserver/>
</s>
