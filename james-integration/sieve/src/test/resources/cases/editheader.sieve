# message: plain.eml
# done: fileinto "Before"; keep
# warning: line 8: "RECEIVED" cannot be deleted
# stored: editheader.stored
require ["editheader", "ihave", "variables", "fileinto", "copy", "relational", "comparator-i;unicode-casemap"];
fileinto :copy "Before";
deleteheader :index 2 :last "X-HOP";
deleteheader "RECEIVED";
deleteheader :index 1 :is "x-hop" "inner";
deleteheader :comparator "i;unicode-casemap" :matches "subject" "СЧ?Т";
addheader "Subject" "[shop] Счёт 1";
if header :matches "x-lines" "*" { addheader :last "X-Copy" "${1}"; }
addheader "X-Gone" "a";
deleteheader :index 1 "x-gone";
addheader :last "Reply-To" "Иван <ivan@example.org>";
if not header "subject" "[shop] Счёт 1" { error "wrong"; }
if not header :count "eq" "x-hop" "2" { error "wrong"; }
if exists "x-gone" { error "wrong"; }
if exists "bcc" { error "wrong"; }
if not address "reply-to" "ivan@example.org" { error "wrong"; }
