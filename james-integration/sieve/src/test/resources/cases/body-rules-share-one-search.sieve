# message: parts.eml
# done: keep
require ["ihave", "body", "encoded-character", "variables", "comparator-i;unicode-casemap"];
set "word" "МАРТ";
if body :comparator "i;unicode-casemap" :contains ["x1", "x2"] { error "wrong"; }
if not body :comparator "i;unicode-casemap" :contains ["x3", "AUS KÖLN"] { error "wrong"; }
if body :comparator "i;unicode-casemap" :contains "x4" { error "wrong"; }
if not body :comparator "i;unicode-casemap" :contains ["x5", "${word}"] { error "wrong"; }
if not body :comparator "i;unicode-casemap" :contains "attached" { error "wrong"; }
if body :comparator "i;unicode-casemap" :contains "${word}x" { error "wrong"; }
if not body :comparator "i;unicode-casemap" :contains ["x6", ""] { error "wrong"; }
if not body :comparator "i;unicode-casemap" :contains "${hex:37 0D 0A}from: inner" { error "wrong"; }
if body :comparator "i;unicode-casemap" :contains "${hex:36 0D 0A}content-type" { error "wrong"; }
