# Runs before every program. An edit to any file here takes effect on the next run.

require "./enumerable.mt"
require "./list.mt"
require "./file.mt"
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
#@since 0.5.0
require "./io.mt"
#@since 0.6.2
require "./env.mt"
#@since 0.7.0
require "./std/prelude.mt"
