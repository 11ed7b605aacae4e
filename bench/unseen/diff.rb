# Paragraphs wrapped to a width, edited, wrapped again and compared line by line.
class Dice
  def initialize(seed) = @seed = seed

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options) = options[roll(options.size)]
end

WORDS = "the tenant shall pay rent on first day of each month and keep premises in good repair unless otherwise agreed by landlord".split

def wrap(text, width)
  lines = []
  line = ""
  text.split.each do |word|
    if line.empty?
      line = word
    elsif line.size + 1 + word.size > width
      lines << line
      line = word
    else
      line += " " + word
    end
  end
  lines << line
end

def layout(paragraphs)
  paragraphs.flat_map { |paragraph| wrap(paragraph, 48) + [""] }
end

def diff(before, after)
  common = Array.new(before.size + 1) { Array.new(after.size + 1, 0) }
  (before.size - 1).downto(0) do |i|
    (after.size - 1).downto(0) do |j|
      if before[i] == after[j]
        common[i][j] = common[i + 1][j + 1] + 1
      else
        common[i][j] = [common[i + 1][j], common[i][j + 1]].max
      end
    end
  end
  output = []
  i = j = 0
  while i < before.size || j < after.size
    if before[i] == after[j]
      i += 1
      j += 1
    elsif j == after.size || (i < before.size && common[i + 1][j] >= common[i][j + 1])
      output << "-#{(i + 1).to_s.rjust(3)} #{before[i]}"
      i += 1
    else
      output << "+#{(j + 1).to_s.rjust(3)} #{after[j]}"
      j += 1
    end
  end
  output
end

n = ENV["BENCH_N"].to_i
dice = Dice.new(99)
patches = (1..n).flat_map do
  draft = (1..6).map { (0..30 + dice.roll(30)).map { dice.choose(WORDS) }.join(" ").capitalize + "." }
  final = draft.map { |paragraph| paragraph.sub(dice.choose(WORDS) + " ", dice.choose(["", "promptly ", "not "])) }
  diff(layout(draft), layout(final))
end
puts "#{patches.count { |line| line.start_with?("+") }} #{patches.join("\n").size}"
