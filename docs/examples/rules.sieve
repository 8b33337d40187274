require ["fileinto", "comparator-i;unicode-casemap"];

if header :comparator "i;unicode-casemap" :contains "subject" ["счёт", "λογαριασμός"] {
  fileinto "Bills";
} elsif header :comparator "i;unicode-casemap" :matches "subject" "*r?union*" {
  fileinto "Meetings";
}
