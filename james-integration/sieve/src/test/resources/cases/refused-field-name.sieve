# refused: not the name of a header field
require "editheader";
addheader "a:" "b";
