# message: plain.eml
# done: vacation; keep
# again: vacation; keep
require ["vacation-seconds"];
vacation :seconds 0 "Away";
