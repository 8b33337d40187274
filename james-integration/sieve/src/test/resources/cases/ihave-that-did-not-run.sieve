# message: plain.eml
# done: keep
# fault: line 6: "copy" is used, but no "ihave"
require ["ihave", "fileinto"];
if anyof (true, ihave "copy") {
  fileinto :copy "A";
}
