# message: plain.eml
# done: keep
# warning: line 5: Case is only ignored for the letters of ASCII
require ["regex"];
if header :regex "subject" "^счёт" { discard; }
