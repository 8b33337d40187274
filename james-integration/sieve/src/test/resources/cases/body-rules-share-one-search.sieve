# message: parts.eml
# done: keep
require ["ihave", "body", "variables", "comparator-i;unicode-casemap"];
set "word" "МАРТ";
if body :comparator "i;unicode-casemap" :contains ["x1", "x2"] { error "wrong"; }
if not body :comparator "i;unicode-casemap" :contains ["x3", "AUS KÖLN"] { error "wrong"; }
if body :comparator "i;unicode-casemap" :contains "x4" { error "wrong"; }
if not body :comparator "i;unicode-casemap" :contains ["x5", "${word}"] { error "wrong"; }
if not body :comparator "i;unicode-casemap" :contains "attached" { error "wrong"; }
if body :comparator "i;unicode-casemap" :contains "${word}x" { error "wrong"; }
