# message: plain.eml
# done: vacation; keep
# again: keep
require ["vacation"];
vacation :days 0 "Away";
