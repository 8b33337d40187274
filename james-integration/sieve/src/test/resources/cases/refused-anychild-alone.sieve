# refused: needs :mime
require "mime";
if exists :anychild "a" {}
