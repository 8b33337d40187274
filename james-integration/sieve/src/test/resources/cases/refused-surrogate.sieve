# refused: not a Unicode character
require "encoded-character";
reject "${unicode:DF01}";
