#@since 0.7.0

require "./error.mt"
require "./enumerable.mt"
require "./map.mt"
require "./range.mt"
require "./numbers.mt"
require "./io.mt"

# These are loaded when a program first names them.
__autoload(:Date, "std/date.mt")
__autoload(:Decimal, "std/decimal.mt")
__autoload(:Set, "std/set.mt")
__autoload(:abort, "std/messages.mt")
__autoload(:warn, "std/messages.mt")

#@since 0.8.0
require "./0.8.0/prelude.mt"
