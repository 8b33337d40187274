# message: plain.eml
# done: fileinto "Portable"; fileinto :flags "a" "Later"; keep
require ["ihave", "fileinto"];

if ihave ["vnd.example.teleport", "copy"] {
  teleport :far "away";
  if allof (ihave "x", near :comparator "x;y" "a") { keep :quickly; }
} elsif ihave ["copy", "imap4flags"] {
  fileinto :copy "Portable";
}
fileinto :copy :flags "a" "Later";
if ihave "variables" { error "wrong"; }
if ihave "encoded-character" { error "wrong"; }
if not ihave "comparator-i;unicode-casemap" { error "wrong"; }
if not header :comparator "i;unicode-casemap" "subject" "СЧЁТ" { error "wrong"; }
