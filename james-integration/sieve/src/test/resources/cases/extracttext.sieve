# message: parts.eml
# done: reject "||Схчт за март|GRüßE AUS KöLN HIER||ATTA"
require ["foreverypart", "mime", "variables", "extracttext", "reject"];

foreverypart {
  if header :mime "x-part" "7" {
    extracttext :upper :first 4 "text";
  } elsif header :mime "x-part" "4" {
    extracttext :upper "text";
  } else {
    extracttext "text";
  }
  if not header :mime "x-part" ["1", "6"] { set "all" "${all}|${text}"; }
}
reject "${all}";
