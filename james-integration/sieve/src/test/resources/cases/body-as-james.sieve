# message: plain.eml
# done: fileinto "Exact"; fileinto "Named"
# warning: line 7: Without a comparator, James answers body :contains, and a list of several keys
# warning: line 8: Without a comparator, James answers body :contains, and it tells upper case
# warning: line 9: Without a comparator, James answers body :contains, and it tells upper case
require ["body", "fileinto"];
if body :text :contains ["Invoice", "Rechnung"] { fileinto "Several"; }
if body :text :contains "invoice" { fileinto "Lower"; }
if body :text :contains "Invoice" { fileinto "Exact"; }
if body :comparator "i;ascii-casemap" :contains ["your", "rechnung"] { fileinto "Named"; }
