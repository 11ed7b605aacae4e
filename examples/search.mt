# Prints the lines of files that match a regex, much as grep does. Needs Myst 0.7.0.
#
#     myst search.mt --ignore-case --glob=*.csv coffee data

USAGE = "Usage: myst search.mt [OPTIONS] REGEX PATH...

  -i, --ignore-case  let upper and lower case match each other
  -c, --count        print only how many lines of each file match
      --glob=GLOB    in folders, search only the files so named
  -h, --help         show this text

The status is 0 if a line matched, 1 if none did, and 2 after an error."

def fail(message)
  warn(message)
  exit(2)
end

# Each clause takes one kind of argument off the front of the List.
def parse([], options); options; end
def parse(["--", *rest], options); options + {words: options[:words] + rest}; end
def parse([/^(-i|--ignore-case)$/, *rest], options); parse(rest, options + {flags: "i"}); end
def parse([/^(-c|--count)$/, *rest], options); parse(rest, options + {count: true}); end
def parse([/^--glob=(?<glob>.+)/, *rest], options); parse(rest, options + {glob: glob}); end
def parse([/^(-h|--help)$/, *_], _); puts(USAGE); exit; end
def parse([/^-./ =: flag, *_], _); fail("Unknown option <(flag)>. Try --help."); end
def parse([word, *rest], options); parse(rest, options + {words: options[:words] + [word]}); end

def files_in(path, glob)
  return [path] unless File.directory?(path)
  Dir[File.join(path, "**", glob)].select{ |found| File.file?(found) }
end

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

def main({words: [source, first, *others], flags: flags, count: only_counts, glob: glob})
  regex = %Regex{source, flags}
  files = [first, *others].flat_map{ |path| files_in(path, glob) }
  exit(1) when files.sum{ |file| search(file, regex, only_counts) } == 0
rescue error : ArgumentError | IOError
  fail(error)
end

def main(_)
  fail(USAGE)
end

main(parse(ARGV, {words: [], flags: "", count: false, glob: "*"}))
