require "stdlib/spec.mt"

deftype Euros : Decimal; end

describe("JSON") do
  it("reads what it writes") do
    value = {"name": "é\n", "sizes": [1, 2.5, nil, true]}
    assert(JSON.parse(JSON.pretty(value))).equals(value)
  end

  it("refuses bad text") { assert{ JSON.parse("[1,]") }.raises(ParseError) }
end

describe("CSV") do
  it("quotes only where it must") { assert(CSV.generate([["a", "b,c"]])).equals("a,\"b,c\"\n") }
  it("reads any line ending") { assert(CSV.parse("a,b\r\nc\n")).equals([["a", "b"], ["c"]]) }
end

describe("Date") do
  it("knows leap years") { assert([D2024-02-28 + 1, D2100-02-28 + 1]).equals([D2024-02-29, D2100-03-01]) }
  it("counts Monday as 1") { assert(D2024-01-01.weekday).equals(1) }
  it("refuses an impossible day") { assert{ %Date{2023, 2, 29} }.raises(ArgumentError) }
end

describe("Decimal") do
  it("adds exactly") { assert(0.10 Euros + 0.20 Euros).equals(0.30 Euros) }
  it("rounds halves to even") { assert([0.125 Euros, 0.135 Euros].join(" ")).equals("0.12 0.14") }
end

describe("Regex") do
  it("binds named groups") do
    /(?<key>\w+)=(?<value>\d+)/ =! "size=12"
    assert([key, value]).equals(["size", "12"])
  end

  it("replaces with literal text") { assert("a.b".gsub(".", "$1")).equals("a$1b") }
end

describe("File") do
  it("writes, appends and reads") do
    Dir.temp do |folder|
      path = File.join(folder, "log.txt")
      File.write(path, "one\n")
      File.append(path, "two\n")
      assert(File.lines(path)).equals(["one", "two"])
      assert(Dir.children(folder)).equals(["log.txt"])
    end
  end

  it("says that a file is missing") do
    Dir.temp{ |folder| assert{ File.read(File.join(folder, "gone")) }.raises(FileNotFound) }
  end
end
