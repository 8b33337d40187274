# message: plain.eml
# done: keep
require ["ihave", "index", "date"];
if not header :index 1 "x-hop" "outer" { error "wrong"; }
if header :index 2 "x-hop" ["outer", "inner"] { error "wrong"; }
if not header :index 1 :last "x-hop" "inner" { error "wrong"; }
if header :index 4 :contains "x-hop" "" { error "wrong"; }
if not address :index 2 ["from", "to"] "me@example.org" { error "wrong"; }
if address :index 1 ["from", "to"] "me@example.org" { error "wrong"; }
if not date :index 2 "received" "second" "29" { error "wrong"; }
if not date :index 2 :last "received" "second" "31" { error "wrong"; }
