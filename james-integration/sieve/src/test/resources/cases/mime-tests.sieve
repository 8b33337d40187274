# message: parts.eml
# done: keep
require ["ihave", "mime", "relational", "comparator-i;unicode-casemap"];
if not header :mime :type "content-type" "multipart" { error "wrong"; }
if header :mime :subtype "content-type" "pdf" { error "wrong"; }
if not header :mime :anychild :contenttype "content-type" "application/pdf" { error "wrong"; }
if not header :mime :anychild :type "content-disposition" "attachment" { error "wrong"; }
if not header :mime :anychild :subtype "content-disposition" "" { error "wrong"; }
if not header :mime :type "from" "" { error "wrong"; }
if not header :mime :anychild :param "Charset" "content-type" "koi8-r" { error "wrong"; }
if not header :mime :anychild :param "filename" :matches "content-disposition" "*.pdf" { error "wrong"; }
if not header :mime :anychild :param "filename" :comparator "i;unicode-casemap" "content-disposition" "счёт (1).pdf" { error "wrong"; }
if not header :mime :anychild :param ["name", "x"] :comparator "i;unicode-casemap" :matches "content-type" "*счёт*" { error "wrong"; }
if header :mime :anychild :param "x" :contains "content-type" "" { error "wrong"; }
if not header :mime :anychild :count "eq" "x-part" "7" { error "wrong"; }
if not header :count "eq" "x-part" "1" { error "wrong"; }
if not address :mime :anychild :domain "from" "example.net" { error "wrong"; }
if address :mime :domain "from" "example.net" { error "wrong"; }
if not exists :mime :anychild "content-disposition" { error "wrong"; }
if exists :mime "content-disposition" { error "wrong"; }
