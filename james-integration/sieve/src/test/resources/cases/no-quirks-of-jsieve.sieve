# message: plain.eml
# done: fileinto "Present"; fileinto "Several"; fileinto "Lower"; fileinto "Lines"; fileinto "Folded"
require ["body", "envelope", "fileinto"];
if header :contains "X-Spam-Flag" "" { discard; stop; }
if header :contains ["X-Spam-Flag", "X-Hop"] "" { fileinto "Present"; }
if not body :contains ["Invoice", "Your"] { discard; stop; }
if body :text :contains ["Rechnung", "Invoice"] { fileinto "Several"; }
if body :content "TEXT" :contains "invoice" { fileinto "Lower"; }
if header :matches "X-Lines" "a*@y.z" { fileinto "Lines"; }
if address :domain :comparator "i;octet" "from" "example.org" { discard; stop; }
if envelope :domain :comparator "i;octet" "to" "EXAMPLE.ORG" { discard; stop; }
if header :matches "subject" "СЧ?Т" { fileinto "Folded"; }
