# message: plain.eml
# done: keep
require ["ihave", "spamtestplus", "editheader", "relational"];
if not spamtest "4" { error "wrong"; }
if not spamtest :percent "49" { error "wrong"; }
if not spamtest :count "eq" "1" { error "wrong"; }
addheader "X-Spam-Status" "Yes, score=6.31 tagged_above=2 required=6.31";
if not allof (spamtest "5", spamtest :percent "50") { error "wrong"; }
addheader "X-Spam-Status" "Yes, hits=10.0 required=5.0";
if not allof (spamtest "10", spamtest :percent "100") { error "wrong"; }
addheader "X-Spam-Status" "Yes, score=1000 required=5";
if not allof (spamtest "10", spamtest :percent "100") { error "wrong"; }
addheader "X-Spam-Status" "No, score=-2.1 required=5.0";
if not allof (spamtest "1", spamtest :percent "0") { error "wrong"; }
addheader "X-Spam-Status" "No, actions=no action score=7.5 requiredScore=15.0";
if not allof (spamtest "2", spamtest :percent "25") { error "wrong"; }
addheader "X-Spam-Status" "No, score=5.9";
if not allof (spamtest "4", spamtest :percent "49") { error "wrong"; }
addheader "X-Spam-Status" "Yes";
if not allof (spamtest "10", spamtest :percent "100") { error "wrong"; }
addheader "X-Spam-Status" "nothing";
if not allof (spamtest "0", spamtest :percent "0") { error "wrong"; }
deleteheader "X-Spam-Status";
if not spamtest "0" { error "wrong"; }
if not spamtest :count "eq" "0" { error "wrong"; }
