# Notes in a small Markdown turned into HTML, with a table of contents.
deftype Rng
  def initialize(@state); end

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list); list[below(list.size)]; end
end

WORDS = "the a server reads each file and then writes its result to disk while users wait for R&D x<y cache index".words

def phrase(rng, length)
  (1..length).map do |_|
    word = rng.pick(WORDS)
    match rng.below(20)
      ->(0) { "**<(word)>**" }
      ->(1) { "`<(word)>`" }
      ->(2) { "[<(word)>](/wiki/<(rng.below(500))>)" }
      ->(_) { word }
    end
  end.join(" ")
end

def note(rng)
  parts = ["#" * (1 + rng.below(3)) + " " + phrase(rng, 3).capitalize]
  parts.push((1..3).map { |_| phrase(rng, 10) }.join("\n"))
  parts.push((0..rng.below(4)).map { |_| "- " + phrase(rng, 5) }.join("\n"))
  parts.push("> " + phrase(rng, 8)) when rng.below(3) == 0
  parts.join("\n\n")
end

def inline(text)
  text.gsub("&", "&amp;").gsub("<", "&lt;")
    .gsub(/\*\*(.+?)\*\*/) { |_, m| "<b><(m[1])></b>" }
    .gsub(/`([^`]+)`/) { |_, m| "<code><(m[1])></code>" }
    .gsub(/\[([^\]]+)\]\(([^)]+)\)/) { |_, m| "<a href=\"<(m[2])>\"><(m[1])></a>" }
end

def render(chunk, contents)
  when m = chunk.match(/^(#+) (.*)/)
    slug = m[2].downcase.gsub(/[^a-z0-9]+/, "-").delete_prefix("-").delete_suffix("-")
    contents.push(slug)
    "<h<(m[1].size)> id=\"<(slug)>\"><(inline(m[2]))></h<(m[1].size)>>"
  when chunk.starts_with?("- ")
    "<ul>" + chunk.lines.map { |line| "<li><(inline(line.delete_prefix("- ")))></li>" }.join + "</ul>"
  when chunk.starts_with?("> ")
    "<blockquote><(inline(chunk.delete_prefix("> ")))></blockquote>"
  else
    "<p><(inline(chunk.lines.join(" ")))></p>"
  end
end

n = ENV["BENCH_N"].to_i
rng = %Rng{5}
source = (1..n).map { |_| note(rng) }.join("\n\n")
contents = []
html = source.split("\n\n").map { |chunk| render(chunk, contents) }.join("\n")
puts("<(html.size)> <(html.scan("<a ").size)> <(contents.uniq.size)>")
