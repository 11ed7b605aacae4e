# Notes in a small Markdown turned into HTML, with a table of contents.
class Rng
  def initialize(seed) = @state = seed

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list) = list[below(list.size)]
end

WORDS = "the a server reads each file and then writes its result to disk while users wait for R&D x<y cache index".split

def phrase(rng, length)
  (1..length).map do
    word = rng.pick(WORDS)
    case rng.below(20)
    when 0 then "**#{word}**"
    when 1 then "`#{word}`"
    when 2 then "[#{word}](/wiki/#{rng.below(500)})"
    else word
    end
  end.join(" ")
end

def note(rng)
  parts = ["#" * (1 + rng.below(3)) + " " + phrase(rng, 3).capitalize]
  parts << (1..3).map { phrase(rng, 10) }.join("\n")
  parts << (0..rng.below(4)).map { "- " + phrase(rng, 5) }.join("\n")
  parts << "> " + phrase(rng, 8) if rng.below(3) == 0
  parts.join("\n\n")
end

def inline(text)
  text.gsub("&", "&amp;").gsub("<", "&lt;")
    .gsub(/\*\*(.+?)\*\*/, '<b>\1</b>')
    .gsub(/`([^`]+)`/, '<code>\1</code>')
    .gsub(/\[([^\]]+)\]\(([^)]+)\)/, '<a href="\2">\1</a>')
end

def render(chunk, contents)
  if (m = chunk.match(/\A(#+) (.*)/))
    slug = m[2].downcase.gsub(/[^a-z0-9]+/, "-").delete_prefix("-").delete_suffix("-")
    contents << slug
    "<h#{m[1].size} id=\"#{slug}\">#{inline(m[2])}</h#{m[1].size}>"
  elsif chunk.start_with?("- ")
    "<ul>" + chunk.lines(chomp: true).map { |line| "<li>#{inline(line.delete_prefix("- "))}</li>" }.join + "</ul>"
  elsif chunk.start_with?("> ")
    "<blockquote>#{inline(chunk.delete_prefix("> "))}</blockquote>"
  else
    "<p>#{inline(chunk.lines(chomp: true).join(" "))}</p>"
  end
end

n = ENV["BENCH_N"].to_i
rng = Rng.new(5)
source = (1..n).map { note(rng) }.join("\n\n")
contents = []
html = source.split("\n\n").map { |chunk| render(chunk, contents) }.join("\n")
puts "#{html.size} #{html.scan("<a ").size} #{contents.uniq.size}"
