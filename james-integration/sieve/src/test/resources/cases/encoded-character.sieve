# message: plain.eml
# done: reject "$@|@|${hex:40|${hex:400}|${hex:40}|${ unicode:40}|@€😀|${Unicode:Cool}|é|value"
require ["encoded-character", "variables", "reject"];
set "v" "value";
reject "$${hex:40}|${HEX: 40 }|${hex:40|${hex:400}|${hex:4${hex:30}}|${ unicode:40}|${UnICoDE:0000040 20ac 1F600}|${Unicode:Cool}|${hex:c3}${hex:a9}|${hex:24}{v}";
