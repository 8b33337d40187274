# refused: unknown command
require "ihave";
if ihave "copy" { fileto "a"; }
