# refused: more than 4 deep
require "foreverypart";
foreverypart { foreverypart { foreverypart { foreverypart { foreverypart { }}}}}
