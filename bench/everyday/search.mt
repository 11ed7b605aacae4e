# An inverted index of short articles, with stop words and stemming, and searches in it.
deftype Rng
  def initialize(@state); end

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list); list[below(list.size)]; end
end

SYLLABLES = "ka lo mi ten ra su vor pel di an gus ber".words
STOP = "the of and to in is".words
STOP_SET = STOP.to_set
SUFFIXES = ["ing", "ed", "ly", "s"]

def sentence(rng, vocabulary)
  words = (0..5 + rng.below(8)).map do |_|
    when rng.below(3) == 0
      rng.pick(STOP)
    else
      vocabulary[rng.below(1 + rng.below(vocabulary.size))] + rng.pick(["", "", "", "s", "ed", "ing", "ly,"])
    end
  end
  words.join(" ").capitalize + rng.pick([".", ".", "?", "!"])
end

def stem(word)
  suffix = SUFFIXES.find { |s| word.ends_with?(s) && word.size > s.size + 2 }
  return word unless suffix
  word.delete_suffix(suffix)
end

def terms(text)
  text.downcase.scan(/[a-z]+/).reject { |word| STOP_SET.includes?(word) }.map { |word| stem(word) }
end

n = ENV["BENCH_N"].to_i
rng = %Rng{77}
vocabulary = (1..3000).map { |_| (0..1 + rng.below(3)).map { |_| rng.pick(SYLLABLES) }.join }
articles = (1..n).map { |_| (1..8).map { |_| sentence(rng, vocabulary) }.join(" ") }

postings = {}
articles.each_with_index do |article, id|
  terms(article).tally.each do |term, count|
    postings[term] ||= {}
    postings[term][id] = count
  end
end

total = 0
200.times do |_|
  scores = {}
  terms(sentence(rng, vocabulary)).each do |term|
    postings.fetch(term, {}).each { |id, count| scores[id] = scores.fetch(id, 0) + count * term.size }
  end
  best = scores.max_by { |id, score| score * n - id }
  total += best[0] + best[1] when best
end
puts("<(postings.size)> <(postings.sum { |_, found| found.size })> <(total)>")
