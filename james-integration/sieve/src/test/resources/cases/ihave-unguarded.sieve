# message: plain.eml
# done: keep
# warning: line 7: unknown command "teleport"
# fault: line 6: No teleport
require ["ihave"];
if not ihave "teleport" { error "No teleport"; }
teleport;
