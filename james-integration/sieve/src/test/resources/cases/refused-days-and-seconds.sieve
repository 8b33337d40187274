# refused: only one of
require "vacation-seconds";
vacation :days 1 :seconds 1 "a";
