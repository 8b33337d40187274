# refused: require "spamtestplus"
require "spamtest";
if spamtest :percent "1" {}
