// What people search for when they do not know Myst's name: Ruby's names, those of other languages, and plain words.

/**
 * By a full name in the library, or by the bare name of a method, which then counts on any type of any project.
 * A line is that name, a space, and the other names with commas between them.
 */
export function otherNames(): Map<string, string[]> {
  const lines = `
initialize new, constructor, create
size length, len, count, how many
empty? blank?, is empty
includes? include?, member?, contains?, cover?, has, in
each for each, iterate, loop, each_entry
dup clone, copy
clear remove all, delete all
index find_index, index_of, position
reverse backwards
to_s to_str, to string, stringify
to_i to integer, parse integer, parse number, to number
to_f to float, parse float
to_list to_a, to_ary, to array, entries
to_map to_h, to_hash, to dictionary, pairs to map
to_sym intern, to symbol
inspect p, pp, debug, dump, repr
type class, typeof, type of value
is_a? kind_of?, instance_of?, instanceof, check type
implements? respond_to?, conforms
ancestors superclass, included_modules, parent type
nil? null?, is nil
exists? exist?
successor succ, next, increment
predecessor pred, previous, decrement
abs absolute value, magnitude
pow **, power, exponent, square, raise to power
negate negative, minus sign
round nearest, round to n decimals, decimal places, precision
ceil ceiling, round up
floor round down
clamp limit, bound, between
puts println, print line, write line
+ add, plus
- subtract, minus
* multiply, times
/ divide, div, division
% modulo, mod, remainder
== equal?, eql?, equals, compare
!= not equal
< less than, <=>
> greater than
[] get, at, lookup
[]= set, store, put, assign
=: ===, case equality
Assert expect, assertion, minitest
Assert.Assertion#equals assert_equal, eq
Assert.BlockAssertion#raises assert_raises, raise_error, expect error
Boolean TrueClass, FalseClass, bool
Cause#callstack backtrace, stack trace, caller, traceback
Color colour, colorize, ansi
Color.colored colorize, color text, colour text
Enumerable collection, iterator, Enumerator
Enumerable.all? every
Enumerable.any? some
Enumerable.count count matching, number of matches
Enumerable.drop skip, rest, tail
Enumerable.each_slice chunk, batch, in_groups_of
Enumerable.each_with_index enumerate, with_index, each_index, loop with index
Enumerable.find detect, first match
Enumerable.flat_map collect_concat
Enumerable.group_by categorize, bucket
Enumerable.join to string, implode, concatenate with separator
Enumerable.map collect, transform, map!
Enumerable.max maximum, largest
Enumerable.max_by longest, max value of map, largest by key
Enumerable.min minimum, smallest, minmax
Enumerable.min_by shortest, min value of map, smallest by key
Enumerable.partition split by condition, split in two
Enumerable.reduce inject, fold, accumulate, each_with_object
Enumerable.reject delete_if, filter out, remove if, exclude, remove matching
Enumerable.select filter, find_all, keep_if, where, grep, filter_map
Enumerable.sort order, sorted, alphabetical, descending
Enumerable.sort_by sort by key, sort by field, sort by attribute, order by, custom sort
Enumerable.sum total, add up, average
Enumerable.take first n, limit, head
Enumerable.tally frequency, count occurrences, histogram, counter, count words, count how often
Enumerable.uniq unique, distinct, remove duplicates, dedupe
Enumerable.zip pair up, transpose
ENV environment variable
ENV.[] getenv, get environment variable, read environment variable
ENV.[]= setenv, set environment variable, export
ENV.delete unsetenv, unset
ENV.has_key? key?, include?
File FileUtils, Pathname
File.append append to file
File.basename file name
File.chmod permissions, make executable
File.copy cp, FileUtils.cp
File.delete unlink, rm, FileUtils.rm
File.directory? is folder
File.dirname parent folder
File.each_line foreach, read line by line
File.expand_path absolute_path, resolve path
File.extname extension, suffix
File.join join paths, build path
File.lines readlines, read lines
File.mtime modified, modification time, stat
File.read read file, slurp, contents, binread
File.real_path realpath, readlink
File.rename mv, move, FileUtils.mv
File.symlink ln_s, symbolic link
File.touch create empty file
File.write save, write to file, create file
Float double, floating point
Float#to_i truncate
Float#finite? infinite?, infinity
Functor Proc, lambda, Method, closure, function
Integer int, Fixnum, Bignum
Integer#bit_and &, bitwise and, mask
Integer#bit_or |, bitwise or
Integer#bit_xor ^, bitwise xor
Integer#chr from char code, code point to character
Integer#shift_left <<, bit shift
Integer#shift_right >>
Integer#times repeat, loop n times
Integer#upto count up, for loop
Integer#downto count down
IO stream
IO#flush sync
IO#lines readlines
IO#read_all read to end, read stdin, slurp
IO#read_line readline
IO#tty? isatty, terminal
Kernel.doc help, documentation
Kernel.exit quit, exit code, exit status
Kernel.sleep wait, pause, delay
Kernel.STDIN $stdin, standard input
Kernel.STDOUT $stdout, standard output
Kernel.STDERR $stderr, standard error
List Array, vector, stack, queue, deque, tuple
List#compact remove nil
List#concat extend, append all
List#delete_at remove at index, remove element, splice
List#first head
List#flatten nested
List#pop remove last
List#push append, <<, add element, add to end, enqueue
List#sample random element, pick, choice
List#shift remove first, dequeue
List#shuffle randomize
List#size number of elements
List#slice sublist, subarray
List#unshift prepend, add to front
List#+ concatenate
List#- difference
Map Hash, dictionary, key value, associative array
Map#delete remove key
Map#each each_pair, each_key, each_value
Map#fetch default value, get or default
Map#has_key? key?, include?, member?, contains key, key exists
Map#invert swap keys and values
Map#map collect
Map#map_values transform_values
Map#reject delete_if, except
Map#select filter, keep_if
Map#sort_by sort by value
Map#to_list pairs, items
Map#+ merge
Map#[] get value
Nil NilClass, null, None
Protocol interface, trait
Random.rand random number, random integer, dice
Random.seed srand
Range interval, ..
Range#first begin, min
Range#last end, max
Range#includes? between?
Spec RSpec, test, unit test
Spec.describe context, test suite
Spec.it test case, specify
Std.ARGV command line arguments, args, options
Std.abort die, fail, exit with message
Std.format sprintf, printf, format number, format string, leading zeros, decimal places
Std.gets input, read input, user input, prompt, read line from keyboard
Std.print print without newline
Std.puts print, echo, log, console.log, output
Std.warn print to stderr, print error, warning
Std.VERSION RUBY_VERSION
Std.CSV spreadsheet, comma separated values, tsv
Std.CSV.generate to_csv, write, export, dump
Std.CSV.parse read, foreach, headers, columns, rows, import
Std.Date calendar
Std.Date.parse strptime, from string
Std.Date.today current date
Std.Date#day mday
Std.Date#month mon
Std.Date#predecessor prev_day, yesterday
Std.Date#successor next_day, tomorrow
Std.Date#to_s strftime, format, iso8601
Std.Date#weekday wday, cwday, day of week
Std.Date#+ add days
Std.Date#- days between, difference, subtract days
Std.Decimal BigDecimal, money, currency, Rational
Std.Dir directory, folder
Std.Dir.children entries, each_child, ls, readdir, list files, list folder
Std.Dir.create mkdir, mkdir_p, FileUtils.mkdir_p
Std.Dir.current pwd, getwd, cwd, working folder
Std.Dir.delete rmdir
Std.Dir.delete_all rm_rf, rm_r, FileUtils.rm_rf, delete recursively
Std.Dir.temp mktmpdir, tmpdir, Tempfile, temporary folder, temporary file
Std.Dir.[] glob, find files, wildcard, walk, list files recursively
Std.DivideByZero ZeroDivisionError
Std.Error Exception, StandardError, RuntimeError, raise, rescue, catch
Std.FileNotFound Errno::ENOENT
Std.IOError EOFError, SystemCallError
Std.JSON.generate to_json, map to json, list to json, dump, stringify, serialize, encode, write
Std.JSON.parse load, decode, deserialize, read, from string, json to map, json to list
Std.JSON.pretty pretty_generate, pretty print, indent
Std.MatchError NoMatchingPatternError
Std.Math trigonometry, mathematics
Std.Math.hypot hypotenuse, distance
Std.Math.log ln, logarithm
Std.Math.sqrt square root
Std.NameError NoMethodError, undefined method
Std.ParseError ParserError, SyntaxError, MalformedCSVError
Std.Options OptionParser, optparse, argparse, getopt, command line flags
Std.Process subprocess, Open3, child process
Std.Process.call system, exec, spawn
Std.Process.run shell, run command, shell command, external command, backticks, capture3, popen, capture output, bash, exit code of command, exit status of command
Std.RangeError IndexError, FloatDomainError, out of bounds
Std.Regex Regexp, regular expression
Std.Regex#match =~, captures, MatchData, named_captures, capture groups
Std.Set#add <<, insert
Std.Set#intersection &, common elements
Std.Set#+ union, |, merge
Std.Set#- difference
Std.Set#<= subset?, superset?
Std.StackOverflow SystemStackError
String text
String#bytes bytesize, each_byte
String#capitalize title case, uppercase first letter
String#chars characters, to list
String#chomp delete_suffix, remove newline, strip trailing newline, chop
String#count count occurrences
String#downcase lowercase, lower case, lower, to_lower_case, casecmp
String#ends_with? end_with?
String#gsub replace, replace all, tr, substitute, remove substring
String#includes? contains substring
String#index find substring
String#lines each_line, split lines
String#ljust pad right, pad_end, align left
String#lstrip trim left, trim_start, ltrim
String#match? =~, matches regex
String#ord char code, ascii, codepoints
String#rjust pad left, pad_start, align right, pad, zero pad
String#rstrip trim right, trim_end, rtrim
String#scan find all matches, match_all, extract
String#size number of characters
String#split explode, tokenize, delimiter
String#starts_with? start_with?
String#strip trim, remove whitespace
String#sub replace first
String#to_i? is number, is numeric
String#upcase uppercase, upper case, upper, to_upper_case
String#words split on whitespace, split into words
String#* repeat
String#+ concatenate, concat, append, <<
String#[] substring, substr, slice, char at
Symbol atom
TCPSocket socket, network, tcp client
Std.Bytes binary, buffer, pack, unpack
Std.CSV.read excel, open, load
Std.Digest checksum, hashlib, crypto
Std.Gzip Zlib, compression
Std.HTTP Net::HTTP, web, rest api
Std.HTTP.get fetch url, curl
Std.HTTP.serve web server, listen
Std.Options OptionParser, optparse, command line flags
Std.Task Thread, Ractor, concurrency, async
Std.URL URI
Time DateTime, timestamp, clock
Time.at fromtimestamp, from unix timestamp, from epoch
Time.monotonic clock_gettime, Benchmark, elapsed, stopwatch, how long it takes, measure time, timer
Time.now current time, timestamp
Time.parse strptime, from string
Time#in_zone in_time_zone, astimezone, timezone, convert time zone
Time#iso8601 xmlschema, rfc3339
Time#minute min
Time#nanosecond nsec
Time#offset utc_offset
Time#second sec
Time#to_i unix timestamp, epoch
Time#to_s strftime, format
Time#utc gmtime, getutc, time zone
Time#+ add seconds
Time#- difference, duration, seconds between
Time.Util.leap_year? leap?
Type Class`;
  const rows = lines.trim().split("\n");
  return new Map(rows.map((row) => [row.slice(0, row.indexOf(" ")), row.slice(row.indexOf(" ") + 1).split(", ")]));
}
