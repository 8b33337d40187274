# refused: called "b"
require "foreverypart";
foreverypart :name "a" { break :name "b"; }
