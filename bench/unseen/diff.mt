# Paragraphs wrapped to a width, edited, wrapped again and compared line by line.
deftype Dice
  def initialize(@seed); end

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options); options[roll(options.size)]; end
end

WORDS = "the tenant shall pay rent on first day of each month and keep premises in good repair unless otherwise agreed by landlord".words

def wrap(text, width)
  lines = []
  line = ""
  text.words.each do |word|
    when line.empty?
      line = word
    when line.size + 1 + word.size > width
      lines.push(line)
      line = word
    else
      line += " " + word
    end
  end
  lines.push(line)
end

def layout(paragraphs)
  paragraphs.flat_map { |paragraph| wrap(paragraph, 48) + [""] }
end

def diff(before, after)
  common = List.filled(before.size + 1) { |_| List.filled(after.size + 1, 0) }
  (before.size - 1).downto(0) do |i|
    (after.size - 1).downto(0) do |j|
      when before[i] == after[j]
        common[i][j] = common[i + 1][j + 1] + 1
      else
        common[i][j] = [common[i + 1][j], common[i][j + 1]].max
      end
    end
  end
  output = []
  i = 0
  j = 0
  while i < before.size || j < after.size
    when before[i] == after[j]
      i += 1
      j += 1
    when j == after.size || (i < before.size && common[i + 1][j] >= common[i][j + 1])
      output.push("-<((i + 1).to_s.rjust(3))> <(before[i])>")
      i += 1
    else
      output.push("+<((j + 1).to_s.rjust(3))> <(after[j])>")
      j += 1
    end
  end
  output
end

n = ENV["BENCH_N"].to_i
dice = %Dice{99}
patches = (1..n).flat_map do |_|
  draft = (1..6).map { |_| (0..30 + dice.roll(30)).map { |_| dice.choose(WORDS) }.join(" ").capitalize + "." }
  final = draft.map { |paragraph| paragraph.sub(dice.choose(WORDS) + " ", dice.choose(["", "promptly ", "not "])) }
  diff(layout(draft), layout(final))
end
puts("<(patches.count { |line| line.starts_with?("+") })> <(patches.join("\n").size)>")
