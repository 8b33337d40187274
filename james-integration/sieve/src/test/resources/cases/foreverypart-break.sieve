# message: parts.eml
# done: fileinto "inner"; fileinto "outer"; fileinto "after"
require ["foreverypart", "mime", "fileinto"];

foreverypart :name "all" {
  foreverypart { fileinto "inner"; break; fileinto "wrong"; }
  fileinto "outer";
  foreverypart { break :name "all"; }
  fileinto "wrong";
}
if header :mime "x-part" "1" { fileinto "after"; }
