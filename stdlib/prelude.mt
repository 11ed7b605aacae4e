# Runs before every program. An edit to any file here takes effect on the next run.

require "./enumerable.mt"
require "./list.mt"
#@since 0.3.0
require "./integer.mt"
#@since 0.3.0
require "./map.mt"
#@since 0.3.0
require "./string.mt"
#@since 0.6.1
require "./range.mt"
#@since 0.3.0
require "./time.mt"
#@since 0.7.0
require "./std/prelude.mt"
