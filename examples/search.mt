# Prints the lines of files that match a regex, much as grep does. Needs Myst 0.8.0.
#
#     myst search.mt --ignore-case --glob=*.csv coffee data

USAGE = "Usage: myst search.mt [OPTIONS] REGEX PATH...

  -i, --ignore-case  let upper and lower case match each other
  -c, --count        print only how many lines of each file match
      --glob=GLOB    in folders, search only the files so named
  -h, --help         show this text

The status is 0 if a line matched, 1 if none did, and 2 after an error."

defrecord Options(words = [], flags = "", only_counts = false, glob = "*"); end

def fail(message)
  warn(message)
  exit(2)
end

# Each clause takes one kind of argument off the front of the List.
def parse([], options); options; end
def parse(["--", *rest], options); options.with(words: options.words + rest); end
def parse(["-i" | "--ignore-case", *rest], options); parse(rest, options.with(flags: "i")); end
def parse(["-c" | "--count", *rest], options); parse(rest, options.with(only_counts: true)); end
def parse([/^--glob=(?<glob>.+)/, *rest], options); parse(rest, options.with(glob: glob)); end
def parse(["-h" | "--help", *_], _); puts(USAGE); exit; end
def parse([/^-./ =: flag, *_], _); fail("Unknown option <(flag)>. Try --help."); end
def parse([word, *rest], options); parse(rest, options.with(words: options.words + [word])); end

def files_in(folder, glob) when File.directory?(folder)
  Dir[File.join(folder, "**", glob)].select(&File.file?)
end

def files_in(file, _glob); [file]; end

# Gives the number of lines that match.
def search(path, regex, only_counts)
  number = 0
  matches = 0
  File.each_line(path) do |line|
    number += 1
    next unless regex.match?(line)
    matches += 1
    puts("<(path)>:<(number)>: <(line)>") unless only_counts
  end
  puts("<(path)>: <(matches)>") when only_counts
  matches
end

def main(Options{words: [source, *paths], flags, only_counts, glob}) unless paths.empty?
  regex = %Regex{source, flags}
  files = paths.flat_map { |path| files_in(path, glob) }
  exit(1) when files.sum { |file| search(file, regex, only_counts) } == 0
rescue error : ArgumentError | IOError
  fail(error)
end

def main(_)
  fail(USAGE)
end

main(parse(ARGV, %Options{}))
