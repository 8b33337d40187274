# message: plain.eml
# done: keep
require ["editheader", "vacation"];
deleteheader "to";
vacation "Away";
