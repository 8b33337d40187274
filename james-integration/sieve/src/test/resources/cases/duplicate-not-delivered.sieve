# message: plain.eml
# done: keep
# fault: a name cannot hold
# again: keep
require ["duplicate", "fileinto"];
if duplicate { discard; stop; }
fileinto "50%";
