// The global functions, constants and modules of other languages.
import { type Habit, to, write } from "../../syntax/errors/advice.js";
import { commonAdvice } from "../../syntax/errors/habits.js";

/**
 * A key is a bare name, or one with `()` if it counts only as a call, or a name and its member. A member is looked for
 * first, whether or not its owner exists.
 */
export function foreignGlobals(): Habit<string>[] {
  const common = commonAdvice();
  return [
    ["puts console console.log System.out IO.puts", ...common.output],
    [
      "print IO.write IO.print",
      write("print(value)", "0.7.0").or("STDOUT.print(value)", "0.5.0").or("IO.print(value)", "0.3.0"),
    ],
    ["console.error console.warn", write("STDERR.puts(value)", "0.5.0")],
    ["STDOUT", "In this release, output goes through `IO.puts`."],
    [
      "gets input() prompt() readline() IO.gets",
      to("read a line", "gets", "0.7.0").or("STDIN.gets", "0.5.0").or("IO.gets", "0.3.0"),
    ],
    ["printf", write('print(format("%.2f\\n", x))', "0.7.0").or('STDOUT.print("<(x)>\\n")', "0.5.0")],
    ["sprintf", write('format("%.2f", x)', "0.7.0").or('"<(x)>"', "0.2.0")],
    ["str() to_string()", write("value.to_s")],
    ["int() parseInt", write('"12".to_i', "0.6.0")],
    ["float() parseFloat Number()", write('"1.5".to_f', "0.6.0")],
    ["len() length()", write("list.size", "0.3.0")],
    ["sorted()", write("list.sort", "0.3.0")],
    ["reversed()", write("list.reverse", "0.7.0")],
    ["filter()", write("list.select{ |item| item > 1 }", "0.3.0")],
    ["enumerate()", write("list.each_with_index{ |item, index| index }", "0.7.0")],
    ["hd() tl()", write("[head, *tail] =: list")],
    ["repr()", write("value.inspect", "0.7.0")],
    ["is_nil()", write("value == nil")],
    ["null None undefined", "The value for nothing is `nil`."],
    ["True", "Write `true`."],
    ["False", "Write `false`."],
    ["this", "Write `self`, or `@name` for an instance variable."],
    ["yield", ...common.yielding],
    ["block_given?", "Define two clauses: one with a `&block` parameter, and one without."],
    ["Regexp RegExp re.compile re.match re.search", write("text.match?(/b+/)", "0.7.0")],
    ["Time.strptime datetime.strptime", write('Time.parse("9/3/2017", "%d/%m/%Y")', "0.8.0")],
    ["Date.strptime", write('Date.parse("9/3/2017", "%d/%m/%Y")', "0.8.0")],
    [
      "Decimal.parse BigDecimal BigDecimal()",
      to("read an exact number", 'deftype Euros : Decimal; end; %Euros{"1.50"}', "0.7.0"),
    ],
    ["OptionParser ArgumentParser", write('Options.parse(ARGV, flags: {out: {short: "o"}})', "0.8.0")],
    ["Time.at", write("Time.at(seconds)", "0.8.0").formerly("DT1970-01-01T00:00:00Z + seconds", "0.7.0")],
    [
      "Thread threading Ractor Task.async",
      to("run a function on another core", 'Task.start("a/b.txt", &File.basename)', "0.8.0"),
    ],
    ["Proc", ...common.closures],
    ["Struct Data.define namedtuple() OpenStruct", ...common.records],
    ["debugger byebug binding.pry binding.irb IEx.pry pdb", to("stop here and look around", "breakpoint", "0.8.0")],
    [
      "is_integer() is_float() is_binary() is_atom() is_list() is_map()",
      write("value.is_a?(Integer)", "0.7.0").or("value.type == Integer", "0.6.1"),
      "A parameter can be restricted too: `def f(value : Integer)`.",
    ],
    ["type()", write("value.type")],
    ["range()", to("count from 0 to below `n`", "0...n", "0.8.0").or("%Range{0, n - 1}", "0.6.1")],
    ["min() max() Math.min Math.max", "`min` and `max` are methods of a List.", write("[a, b].max", "0.3.0")],
    ["sqrt math.sqrt", write("Math.sqrt(x)", "0.7.0")],
    ["div()", "Between Integers, `/` rounds down.", write("a / b")],
    ["rem() mod()", write("a % b")],
    ["NaN Float.NAN", write('"nan".to_f', "0.6.0")],
    ["Infinity Float.INFINITY math.inf", write('"inf".to_f', "0.6.0")],
    [
      "rand Math.random random.random",
      to("get a Float below 1", "Random.rand", "0.4.0"),
      to("get an Integer below `n`", "Random.rand(n)", "0.4.0"),
    ],
    ["random.randint Random.randint", write("Random.rand(a..b)", "0.8.0").or("a + Random.rand(b - a + 1)", "0.4.0")],
    ["random.choice Enum.random", write("list.sample", "0.7.0").or("list[Random.rand(list.size)]", "0.4.0")],
    ["Array list()", "The type of `[1, 2]` is `List`."],
    ["Hash Dict dict()", "The type of `{a: 1}` is `Map`."],
    [
      "Array.new List.new",
      to("make an empty List", "[]"),
      to("make one of `n` zeros", "List.filled(n, 0)", "0.8.0").or("%Range{1, n}.map{ |_| 0 }", "0.6.1"),
    ],
    [
      "Hash.new Map.new defaultdict",
      "An empty Map is `{}`, and has no default value.",
      to("count", "counts.update(key, 0){ |old| old + 1 }", "0.8.0").or(
        "counts[key] = (counts[key] || 0) + 1",
        "0.4.0",
      ),
    ],
    ["String.new", 'An empty String is `""`.'],
    ["set() MapSet MapSet.new", write("%Set{[1, 2]}", "0.7.0")],
    ["Number Numeric Int Fixnum Double", "The types of numbers are `Integer` and `Float`."],
    ["Bool", "The type of `true` and `false` is `Boolean`."],
    ["Comparable", "There is no `Comparable`. Define each of `<`, `<=`, `>`, `>=`, `==` and `!=` that you need."],
    ["Enum", "The functions of `Enum` are methods of the List.", write("list.map{ |item| item * 2 }")],
    ["method()", to("get a method as a value", "(&list.size)", "0.3.0")],
    [
      "Exception StandardError RuntimeError ValueError KeyError IndexError NotImplementedError",
      "Any value can be raised, and a `rescue error` takes them all.",
      ...common.raising,
      to("define a type of error", "deftype Timeout : Error; end", "0.7.0").or("deftype Timeout; end"),
    ],
    [
      "ZeroDivisionError ArithmeticError",
      write("def f; 1 / 0; rescue DivideByZero; 0; end", "0.7.0").or('def f; 1 / 0; rescue "Division by zero"; 0; end'),
    ],
    ["Time.new time.time Date.now DateTime datetime.now", write("Time.now", "0.3.0")],
    ["open() File.new", write('File.open(path, "r")', "0.5.0")],
    [
      "fs FileUtils os.path",
      "Files are reached through `File`.",
      write("File.read(path)", "0.6.0"),
      to("make a folder", 'Dir.create("a/b")', "0.7.0"),
    ],
    ["Dir.glob glob.glob", write('Dir["*.txt"]', "0.7.0")],
    ["CSV.read CSV.open csv.reader", write("CSV.read(path)", "0.8.0").or("CSV.parse(File.read(path))", "0.7.0")],
    ["CSV.foreach", write("CSV.each(path){ |row| row }", "0.8.0").or("CSV.parse(File.read(path))", "0.7.0")],
    ["csv.DictReader", write("CSV.read(path, headers: true)", "0.8.0")],
    ["Buffer Uint8Array bytearray() bytes()", write("%Bytes{[1, 2]}", "0.8.0")],
    ["SecureRandom secrets", write("Random.bytes(16).hex", "0.8.0")],
    ["hashlib crypto Digest.SHA256 Digest.MD5", write("Digest.sha256(text)", "0.8.0")],
    ["btoa() atob() base64.b64encode base64.b64decode", write("Base64.decode(Base64.encode(text))", "0.8.0")],
    ["Zlib zlib", write("Gzip.compress(text)", "0.8.0")],
    ["json.dumps json.dump JSON.stringify Jason.encode!", write("JSON.generate(value)", "0.7.0")],
    ["json.loads json.load Jason.decode!", write("JSON.parse(json)", "0.7.0")],
    ["system() exec() os.system subprocess System.cmd", write("Process.run(command, arguments)", "0.7.0")],
    ["os.getenv os.environ process.env System.get_env", write('ENV["LANG"]', "0.6.2")],
    ["argv sys.argv process.argv System.argv", write("ARGV", "0.7.0")],
    ["quit sys.exit process.exit System.halt", write("exit(0)", "0.2.0")],
    ["setTimeout time.sleep Process.sleep", to("wait", "sleep(seconds)", "0.5.0")],
    ["__name__ __main__", "A file simply runs from its top. Leave this test out."],
    ["test() context()", "A spec is made of `describe` and `it`.", to("get them", 'require "stdlib/spec.mt"', "0.2.0")],
    ["expect() assert_equal assertEqual", write('require "stdlib/assert.mt"; assert(1 + 1).equals(2)', "0.6.0")],
  ];
}

/** What a type's name with arguments is meant to do. In Myst it gives the type, and skips the arguments. */
export function typeCalls(): Habit<string>[] {
  return [
    ["Integer", to("read one from text", '"12".to_i', "0.6.0")],
    ["Float", to("read one from text", '"1.5".to_f', "0.6.0")],
    ["String", to("get a value's text", "value.to_s")],
  ];
}
