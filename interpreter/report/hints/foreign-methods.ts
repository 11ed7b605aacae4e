// Methods of other languages for which Myst has a way, but no method that differs only in its name.
import { type Habit, to, write } from "../../syntax/errors/advice.js";

type Habits = Habit<string>[];

const IMMUTABLE = "A String never changes: its methods give a new one.";

function anyValue(): Habits {
  return [
    ["nil? is_nil", write("value.nil?", "0.7.0").or("value == nil")],
    [
      "is_a? is_a kind_of? instance_of?",
      write("value.is_a?(String)", "0.7.0").or("value.type == String", "0.6.1"),
      "A parameter can be restricted too: `def f(value : String)`.",
    ],
    ["to_json toJSON", write("JSON.generate(value)", "0.7.0")],
    ["equals eql? equal?", write("a == b")],
    ["blank?", write("list == nil || list.empty?", "0.3.0")],
    ["present?", write("list && !list.empty?", "0.3.0")],
    ["freeze", "Nothing can be frozen. Leave this out."],
    ["tap then", "Assign the value to a variable, and go on from that."],
    [
      "send public_send",
      "A method cannot be called by a name that is a value.",
      to("pass one around", "(&list.size)", "0.3.0"),
    ],
    ["respond_to?", "Methods are tested for with a protocol.", write("list.implements?(Enumerable.Each)", "0.7.0")],
    ["methods", "In the REPL, Tab after a dot lists a value's methods."],
  ];
}

function numbers(): Habits {
  return [
    ["div", "Between Integers, `/` rounds down.", write("a / b")],
    ["fdiv", write("a * 1.0 / b")],
    ["mod modulo", write("a % b")],
    ["divmod", write("[a / b, a % b]")],
    ["between?", write("a <= n && n <= b", "0.3.0")],
    ["positive?", write("n > 0", "0.3.0")],
    ["negative?", write("n < 0", "0.3.0")],
    ["sqrt", write("Math.sqrt(x)", "0.7.0")],
    ["toFixed", write('format("%.2f", x)', "0.7.0")],
    ["step", write("(1..9).step(2)", "0.8.0").or("%Range{1, 9}.step(2)", "0.7.0")],
    ["digits", write("n.to_s.chars.map{ |digit| digit.to_i }", "0.6.0")],
    ["gcd", write("def gcd(a, 0); a; end; def gcd(a, b); gcd(b, a % b); end")],
  ];
}

function strings(): Habits {
  return [
    [
      "% format",
      write('format("%.2f and %s", x, text)', "0.7.0"),
      to("insert a value as it is", '"<(x)> and <(text)>"', "0.2.0"),
    ],
    ["[]=", IMMUTABLE, write('text = text[0, 1] + "X" + text[2, text.size]', "0.5.0")],
    [
      "upcase! downcase! capitalize! strip! lstrip! rstrip! chomp! reverse! sub! gsub!",
      IMMUTABLE,
      to("strip one in place, say", "text = text.strip", "0.5.0"),
    ],
    ["- /", to("calculate with a number that is in a String", '"12".to_i - 1', "0.6.0")],
    [
      "successor predecessor",
      "A Range of Strings can be tested, but not walked.",
      to("walk over letters", '%Range{"a".ord, "z".ord}.map{ |code| code.chr }', "0.7.0"),
    ],
    ["to_d to_decimal", to("read an exact number", 'deftype Euros : Decimal; end; %Euros{"1.50"}', "0.7.0")],
    ["slice substring substr", write("text[start, length]", "0.5.0")],
    ["encode b", write("text.to_bytes", "0.8.0")],
    ["valid_encoding? isWellFormed", write("text.valid?", "0.8.0")],
    ["force_encoding", to("read bytes in an encoding", 'text.to_bytes.decode(encoding: "windows-1252")', "0.8.0")],
    ["charAt at first", write("text[0]", "0.5.0")],
    ["last", write("text[-1]", "0.5.0")],
    ["chop", write("text[0, text.size - 1]", "0.5.0")],
    ["charCodeAt codePointAt", write("text[index].ord", "0.7.0")],
    ["repeat duplicate", write("text * 3")],
    ["concat append push", IMMUTABLE, write('text = text + "more"')],
    ["join", "It is the List that joins.", write('list.join(", ")')],
    ["each", write("text.each_char{ |character| character }", "0.5.0")],
    ["each_line", write("text.lines.each{ |line| line }", "0.7.0").or('text.split("\\n").each{ |line| line }')],
    ["to_a to_list", write("text.chars", "0.5.0")],
    ["partition", write('text.split(" ")')],
    [
      "rindex rfind lastIndexOf",
      to("search from the end", 'text.rindex("b")', "0.8.0").or('text.reverse.index("b")', "0.7.0"),
    ],
    ["squeeze", write('text.gsub(/ +/, " ")', "0.7.0")],
    ["tr", write('text.gsub("a", "b")', "0.7.0")],
    ["delete", write('text.gsub("a", "")', "0.7.0")],
    ["delete_prefix removeprefix", write('text.delete_prefix("ab")', "0.8.0").or('text.sub(/^ab/, "")', "0.7.0")],
    ["delete_suffix removesuffix", write('text.delete_suffix("c")', "0.8.0").or('text.chomp("c")', "0.5.0")],
    ["zfill", write('text.rjust(6, "0")', "0.7.0")],
    ["title titleize", write('text.words.map{ |word| word.capitalize }.join(" ")', "0.7.0")],
    ["isdigit isnumeric", write("text.match?(/^\\d+$/)", "0.7.0")],
    ["match", "It is the Regex that matches.", write("/(b)/.match(text)", "0.7.0")],
    ["message backtrace", "If this String was raised, it is its own message, and has no more to it."],
  ];
}

function lists(): Habits {
  return [
    [
      "sort! sort_by! map! collect! select! filter! reject! uniq! reverse! compact! flatten! shuffle!",
      "Without its `!`, the method gives a new List.",
      to("sort in place, say", "list = list.sort", "0.3.0"),
    ],
    ["at get fetch dig", "Outside the List, an index gives `nil`.", write("list[index]")],
    ["tail tl rest", write("list.drop(1)", "0.7.0").or("[head, *tail] =: list")],
    ["delete remove", to("leave a value out", "list.delete(item)", "0.8.0").or("list = list - [item]", "0.3.0")],
    [
      "delete_if",
      write("list = list.reject{ |item| item > 1 }", "0.7.0").or("list = list.select{ |item| item <= 1 }", "0.3.0"),
    ],
    [
      "splice",
      to("remove an element", "list.delete_at(index)", "0.7.0"),
      to("add one", "list.insert(index, item)", "0.7.0"),
    ],
    ["rindex lastIndexOf", to("count from the end", "list.reverse.index(item)", "0.7.0")],
    ["fill", write("list = List.filled(list.size, 0)", "0.8.0").or("list = list.map{ |_| 0 }")],
    [
      "each_index",
      write("list.indices.each{ |index| index }", "0.8.0").or("list.each_with_index{ |_, index| index }", "0.7.0"),
    ],
    ["reverse_each", write("list.reverse.each{ |item| item }", "0.7.0")],
    ["rotate", write("list.drop(1) + list.take(1)", "0.7.0")],
    ["transpose", to("pair two Lists up", "list.zip([4, 5, 6])", "0.7.0")],
    ["dup clone copy", write("list.dup", "0.7.0").or("list + []")],
  ];
}

function enumerables(): Habits {
  return [
    [
      "includes? includes include? contains",
      write("list.includes?(item)", "0.7.0").or("list.any?{ |other| other == item }", "0.3.0"),
    ],
    ["sum", write("list.sum", "0.7.0").or("list.reduce(0){ |total, item| total + item }", "0.3.0")],
    ["count", to("count all", "list.size", "0.3.0"), to("count some", "list.select{ |item| item > 1 }.size", "0.3.0")],
    ["filter_map", write("list.map{ |item| when item > 1; item * 2; end }.compact", "0.7.0")],
    ["each_with_object", write("list.reduce([]){ |result, item| result + [item] }", "0.3.0")],
    ["each_cons", to("get each pair of neighbours", "list.take(list.size - 1).zip(list.drop(1))", "0.7.0")],
    ["minmax", write("[list.min, list.max]", "0.3.0")],
    ["to_set", write("%Set{list}", "0.7.0")],
  ];
}

function maps(): Habits {
  return [
    ["merge", write("map + {name: value}", "0.3.0")],
    ["merge! update", "Adding gives a new Map.", write("map += {name: value}", "0.3.0")],
    ["get", "A key that is missing gives `nil`.", write("map[key]", "0.4.0")],
    ["set put store", write("map[key] = value", "0.4.0")],
    ["to_h to_map", "It is a Map already. Leave this out."],
    ["setdefault", write("map[key] ||= value", "0.4.0")],
    ["pop", write("map.delete(key)", "0.7.0")],
    ["dig", write("map[key] && map[key][:name]", "0.4.0")],
    [
      "has_key? key? has include? includes? member?",
      write("map.has_key?(key)", "0.7.0").or("map.keys.any?{ |other| other == key }", "0.6.2"),
    ],
    ["value? has_value?", write("map.values.any?{ |other| other == value }", "0.6.2")],
    ["items entries each_pair", "`each` passes a key and its value.", write("map.each{ |key, value| value }")],
    ["each_key", write("map.each{ |key, _| key }")],
    ["each_value", write("map.each{ |_, value| value }")],
    [
      "sum find min_by max_by",
      to("get a List of `[key, value]` pairs", "map.to_list", "0.7.0"),
      to("get one of the values", "map.values", "0.6.2"),
    ],
    [
      "transform_keys",
      write("map.map_keys{ |key| key.to_s }", "0.8.0").or("map.map{ |key, value| [key.to_s, value] }.to_map", "0.7.0"),
    ],
    ["slice", write("map.select{ |key, _| [:a, :b].includes?(key) }", "0.7.0")],
    ["except", write("map.reject{ |key, _| [:a, :b].includes?(key) }", "0.7.0")],
  ];
}

/** The instance methods, by the type or module that would have them. Those under `*` are for any value. */
export function foreignMethods(): Readonly<Record<string, Habits>> {
  return {
    Integer: [
      ["round", "An Integer is whole already. Leave this out."],
      ["even?", write("n % 2 == 0")],
      ["odd?", write("n % 2 == 1")],
      ...numbers(),
    ],
    Float: [
      [
        "successor predecessor",
        "A Range of Floats can be tested, but not walked.",
        to("walk in steps", "%Range{10, 20}.map{ |n| n / 10.0 }", "0.6.1"),
      ],
      ...numbers(),
    ],
    String: strings(),
    List: lists(),
    Enumerable: enumerables(),
    Map: maps(),
    Set: [
      ["union", write("%Set{[1]} + %Set{[2]}", "0.7.0")],
      ["difference", write("%Set{[1, 2]} - %Set{[2]}", "0.7.0")],
      ["subset? issubset", write("%Set{[1]} <= %Set{[1, 2]}", "0.7.0")],
    ],
    Bytes: [
      ["push append concat", "Bytes keep their size.", to("join two", "%Bytes{[1]} + %Bytes{[2]}", "0.8.0")],
      ["first", write("%Bytes{4}[0]", "0.8.0"), to("get the first few", "%Bytes{4}[0, length]", "0.8.0")],
      ["last", write("%Bytes{4}[-1]", "0.8.0")],
      ["slice subarray byteslice", write("%Bytes{4}[start, length]", "0.8.0")],
      ["unpack unpack1 readUInt16LE readUInt32LE readInt32LE", write("%Bytes{4}.int(0, 4)", "0.8.0")],
    ],
    Functor: [["call apply []", "A function is called with parentheses alone: `f(1)`."]],
    Time: [
      [
        "to_i to_f timestamp getTime",
        to("get the seconds since 1970", "Time.now.to_i", "0.8.0").or('Time.now.utc.to_s("%s").to_i', "0.7.0"),
      ],
      ["wday weekday", write('Time.now.to_s("%w")', "0.4.0")],
      ["in_time_zone astimezone getlocal localtime", write('Time.now.in_zone("Asia/Tokyo")', "0.8.0")],
      ["utc_offset gmt_offset utcoffset", write("Time.now.offset", "0.8.0")],
    ],
    IO: [
      ["printf", write('STDOUT.print(format("%.2f", x))', "0.7.0")],
      ["readline", write("STDIN.read_line", "0.7.0").or("STDIN.gets", "0.5.0")],
    ],
    Error: [
      [
        "backtrace stack",
        "A second name after `rescue` gets the place and the calls.",
        write("def f; 1 / 0; rescue error, cause; cause.callstack; end", "0.7.0"),
      ],
    ],
    "*": anyValue(),
  };
}

/** For a type, another that has more methods, and the way there. */
export function conversions(): Habit<readonly [from: string, to: string]>[] {
  return [
    [["Float", "Integer"], to("get one", "x.to_i", "0.6.0")],
    [["Integer", "String"], to("get one", "n.to_s")],
    [["Symbol", "String"], to("get one", "key.to_s")],
    [["String", "List"], to("get one of the characters", "text.chars", "0.5.0")],
    [
      ["Map", "List"],
      to("get one of `[key, value]` pairs", "map.to_list", "0.7.0"),
      to("get one of the values", "map.values", "0.6.2"),
    ],
    [["Range", "List"], to("get one", "(1..5).to_list", "0.8.0").or("%Range{1, 5}.to_list", "0.6.1")],
    [["Set", "List"], to("get one", "%Set{list}.to_list", "0.7.0")],
  ];
}
