#@since 0.8.0

require "./enumerable.mt"
require "./map.mt"
require "./io.mt"

# These are loaded when a program first names them.
__autoload(:Bytes, "std/0.8.0/bytes.mt")
__autoload(:Cancelled, "std/0.8.0/error.mt")
__autoload(:TimeoutError, "std/0.8.0/error.mt")
__autoload(:HTML, "std/0.8.0/html.mt")
__autoload(:HTTP, "std/0.8.0/http.mt")
__autoload(:URL, "std/0.8.0/url.mt")
