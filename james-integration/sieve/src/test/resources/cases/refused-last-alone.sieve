# refused: needs :index
require "editheader";
deleteheader :last "a";
