# message: plain.eml
# done: keep
# fault: can have no other action
require ["ereject"];
keep;
ereject "No";
