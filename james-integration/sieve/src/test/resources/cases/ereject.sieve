# message: plain.eml
# done: ereject "No"
require ["ereject"];
ereject "No";
