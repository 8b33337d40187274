# message: plain.eml
# done: keep
require ["envelope", "relational", "comparator-i;ascii-numeric"];
if header "Subject:" "a" {}
# warning: No header field
if address :domain "from" "@example.org" {}
# warning: A :domain has no @
if address "from" "example.org" {}
# warning: not a whole address
if address "from" "Ann <ann@example.org>" {}
# warning: without its name
if address :is "from" "*@example.org" {}
# warning: no wildcard
if envelope "cc" "a@b.c" {}
# warning: only "from" and "to"
if header :value "gt" "x-score" "5" {}
# warning: compared as text
if header :value "gt" :comparator "i;ascii-numeric" "x-score" "5.5" {}
# warning: neither signs nor fractions
if header "subject" "${1}" {}
# warning: require "variables"
if header "subject" "${hex:40}" {}
# warning: require "encoded-character"

# These are as their authors meant them.
if header :contains "subject" ["***SPAM***", "счёт"] {}
if header :contains "x-none" "" {}
if header :count "ge" "to" "1" {}
if address :matches "from" "*@example.org" {}
