# Pages of an issue tracker's API, written as JSON, read back and summarised.
require "json"

class Rng
  def initialize(seed) = @state = seed

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list) = list[below(list.size)]
end

LABELS = ["bug", "docs", "feature", "question", "help wanted", "regression"]
WORDS = ["crash", "when", "saving", "the", "\"draft\"", "window", "café", "slow", "after", "update", "login", "fails"]

def sentence(rng, length)
  (1..length).map { rng.pick(WORDS) }.join(" ")
end

def user(rng)
  id = rng.below(200)
  {id: id, login: "dev#{id}", admin: id % 17 == 0}
end

def issue(rng, number)
  {
    number: number,
    title: sentence(rng, 5),
    state: rng.pick(["open", "closed", "closed"]),
    author: user(rng),
    milestone: rng.pick([nil, "v1.0", "v1.1"]),
    estimate: rng.below(40) / 4.0,
    labels: (0..rng.below(3)).map { rng.pick(LABELS) }.uniq,
    comments: (0...rng.below(4)).map { {author: user(rng), body: sentence(rng, 8) + "\n", likes: rng.below(9)} },
  }
end

n = ENV["BENCH_N"].to_i
rng = Rng.new(23)
pages = (0...n).map do |page|
  JSON.generate({page: page, items: (1..50).map { |i| issue(rng, page * 50 + i) }})
end

hours = Hash.new(0.0)
likes = Hash.new(0)
unplanned = 0
pages.each do |text|
  JSON.parse(text)["items"].each do |item|
    item["comments"].each do |comment|
      likes[comment["author"]["login"]] += comment["likes"]
    end
    next unless item["state"] == "open"
    unplanned += 1 if item["milestone"].nil?
    item["labels"].each { |label| hours[label] += item["estimate"] }
  end
end

summary = JSON.pretty_generate({hours: hours, likes: likes})
puts format("%d %d %d %.2f %d", pages.sum(&:size), summary.size, unplanned, hours["bug"], likes.values.max)
