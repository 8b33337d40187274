# message: parts.eml
# done: fileinto "1(234567)2(34)3()4()5()6(7)7()"
require ["foreverypart", "mime", "variables", "fileinto"];

foreverypart {
  if header :mime :matches "x-part" "*" { set "path" "${path}${1}("; }
  foreverypart {
    if allof (header "x-part" "1", header :mime :matches "x-part" "*") { set "path" "${path}${1}"; }
  }
  set "path" "${path})";
}
fileinto "${path}";
