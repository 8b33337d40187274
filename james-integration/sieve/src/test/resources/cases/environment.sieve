# message: plain.eml
# done: keep
require ["ihave", "environment", "relational"];
if not environment "name" "CASEMAP" { error "wrong"; }
if not environment "domain" "example.org" { error "wrong"; }
if not environment "location" "MDA" { error "wrong"; }
if not environment "phase" "during" { error "wrong"; }
if not environment :count "eq" "name" "1" { error "wrong"; }
if environment :contains "vnd.example.x" "" { error "wrong"; }
if environment :count "eq" "vnd.example.x" "0" { error "wrong"; }
