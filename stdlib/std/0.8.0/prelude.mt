#@since 0.8.0

# These are loaded when a program first names them.
__autoload(:Cancelled, "std/0.8.0/error.mt")
__autoload(:TimeoutError, "std/0.8.0/error.mt")
