# message: plain.eml
# done: keep
# fault: line 9: "a b" is not the name of a header field
# stored: plain.eml
require ["editheader", "variables"];
deleteheader "subject";
keep;
set "name" "a b";
addheader "${name}" "c";
