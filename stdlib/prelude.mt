# Runs before every program. An edit to any file here takes effect on the next run.

#@since 0.3.0
require "./time.mt"
#@since 0.7.0
require "./std/prelude.mt"
