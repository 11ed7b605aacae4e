# An inverted index of short articles, with stop words and stemming, and searches in it.
class Rng
  def initialize(seed) = @state = seed

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list) = list[below(list.size)]
end

SYLLABLES = %w[ka lo mi ten ra su vor pel di an gus ber]
STOP = %w[the of and to in is]
STOP_SET = STOP.to_set
SUFFIXES = %w[ing ed ly s]

def sentence(rng, vocabulary)
  words = (0..5 + rng.below(8)).map do
    if rng.below(3) == 0
      rng.pick(STOP)
    else
      vocabulary[rng.below(1 + rng.below(vocabulary.size))] + rng.pick(["", "", "", "s", "ed", "ing", "ly,"])
    end
  end
  words.join(" ").capitalize + rng.pick([".", ".", "?", "!"])
end

def stem(word)
  suffix = SUFFIXES.find { |s| word.end_with?(s) && word.size > s.size + 2 }
  return word unless suffix
  word.delete_suffix(suffix)
end

def terms(text)
  text.downcase.scan(/[a-z]+/).reject { |word| STOP_SET.include?(word) }.map { |word| stem(word) }
end

n = ENV["BENCH_N"].to_i
rng = Rng.new(77)
vocabulary = (1..3000).map { (0..1 + rng.below(3)).map { rng.pick(SYLLABLES) }.join }
articles = (1..n).map { (1..8).map { sentence(rng, vocabulary) }.join(" ") }

postings = {}
articles.each_with_index do |article, id|
  terms(article).tally.each do |term, count|
    postings[term] ||= {}
    postings[term][id] = count
  end
end

total = 0
200.times do
  scores = Hash.new(0)
  terms(sentence(rng, vocabulary)).each do |term|
    postings.fetch(term, {}).each { |id, count| scores[id] += count * term.size }
  end
  best = scores.max_by { |id, score| score * n - id }
  total += best[0] + best[1] if best
end
puts "#{postings.size} #{postings.sum { |_, found| found.size }} #{total}"
