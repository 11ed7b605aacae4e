// The libraries that people `require` in other languages, and what is built into Myst in their place.
import { before, from, type Habit, to, write } from "../../syntax/errors/advice.js";

const BUILT_IN = "There is no such file, and what is built in needs no `require`.";

export function foreignLibraries(): Habit<string>[] {
  return [
    ["json", BUILT_IN, write("JSON.parse(json)", "0.7.0")],
    ["csv", BUILT_IN, write("CSV.read(path)", "0.8.0").or("CSV.parse(text)", "0.7.0")],
    ["set", BUILT_IN, write("%Set{[1, 2]}", "0.7.0")],
    ["date", BUILT_IN, write("Date.today", "0.7.0").or("Time.now", "0.3.0")],
    ["time datetime", BUILT_IN, write("Time.now", "0.3.0")],
    ["math", BUILT_IN, write("Math.sqrt(x)", "0.7.0")],
    ["random", BUILT_IN, write("Random.rand(n)", "0.4.0")],
    ["securerandom secrets uuid", BUILT_IN, write("Random.uuid", "0.8.0")],
    ["digest digest/md5 digest/sha2 hashlib crypto", BUILT_IN, write("Digest.sha256(text)", "0.8.0")],
    ["base64", BUILT_IN, write("Base64.encode(text)", "0.8.0")],
    ["zlib gzip", BUILT_IN, write("Gzip.compress(text)", "0.8.0")],
    ["bigdecimal decimal", BUILT_IN, write("deftype Euros : Decimal; end", "0.7.0")],
    ["re regex", BUILT_IN, write("text.match?(/b+/)", "0.7.0")],
    ["file fs fileutils os shutil", BUILT_IN, write("File.read(path)", "0.6.0")],
    ["path pathname pathlib", BUILT_IN, write('File.join("a", "b")', "0.6.0")],
    ["dir glob", BUILT_IN, write('Dir["*.txt"]', "0.7.0")],
    ["tmpdir tempfile", BUILT_IN, write("Dir.temp{ |folder| Dir.children(folder) }", "0.7.0")],
    ["open3 subprocess child_process", BUILT_IN, write("Process.run(command, arguments)", "0.7.0")],
    ["readline io/console", BUILT_IN, write("STDIN.gets", "0.5.0")],
    ["pp", BUILT_IN, write("puts(value.inspect)", "0.7.0")],
    ["benchmark", BUILT_IN, write("Time.monotonic", "0.7.0").or("Time.now", "0.3.0")],
    ["socket net", BUILT_IN, write("%TCPSocket{host, port}", "0.5.0")],
    [
      "net/http http https open-uri requests axios",
      before(
        "0.8.0",
        "There is no HTTP library.",
        to("run a program such as curl", "Process.run(command, arguments)", "0.7.0"),
      ),
      from("0.8.0", BUILT_IN),
      write("HTTP.get(url).body", "0.8.0"),
    ],
    ["uri url urllib", BUILT_IN, write("URL.parse(url).host", "0.8.0")],
    ["yaml toml", "There is no library for this format.", to("read JSON", "JSON.parse(json)", "0.7.0")],
    [
      "optparse argparse",
      to("read the program's arguments", 'Options.parse(ARGV, flags: {out: {short: "o"}})', "0.8.0").or(
        "ARGV",
        "0.7.0",
      ),
    ],
    ["sys", to("get the program's arguments", "ARGV", "0.7.0")],
    ["rspec minitest minitest/autorun test/unit unittest pytest test jest", write('require "stdlib/spec.mt"', "0.2.0")],
  ];
}
