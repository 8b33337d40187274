require ["fileinto", "imap4flags", "regex", "variables", "comparator-i;unicode-casemap"];

if header :comparator "i;unicode-casemap" :regex "subject" "сч[её]т за (\\w+)" {
  fileinto :flags "\\Flagged" "Bills.${1}";
} elsif address :localpart :matches "from" "z*" {
  addflag "\\Seen";
}
