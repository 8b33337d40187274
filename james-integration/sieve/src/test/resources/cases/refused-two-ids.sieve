# refused: more than one
require "duplicate";
if duplicate :header "a" :uniqueid "b" {}
