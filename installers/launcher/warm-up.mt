# Runs once before a build writes its code cache, so that the cache covers what most programs need.
# It is cut for each release as the stdlib is.

LIMIT = 3

defmodule Shapes
  def scale(x : Integer); x * 2 + 1 - x / 2 % 3; end
  def scale(x); x * 1.5; end
end

deftype Counter
  include Shapes

  def initialize(count); @count = count; end
  defstatic zero; %Counter{0}; end
  def count; @count; end

  def step(&block)
    @count = scale(@count)
    text = @count.to_s + "\n"
    return text
  end
end

def sum([]); 0; end
def sum([head, *tail]); head + sum(tail); end

def describe({name: name}, *rest)
  when name == nil || false
    :none
  unless name != "" && true
    "empty"
  else
    name
  end
end

def attempt
  raise "failed"
rescue error : String
  error
ensure
  nil
end

[first, _] =: [1, 2.5]
index = 0
while index != LIMIT
  index = index + 1
  when index == 2
    next
  end
end

words = "a b".split.map { |word| word + "!" }
{name: first}.each do |key, value|
  key.to_s
end
text = [sum([1, 2]), describe({name: words[0]}), attempt, Counter.zero.step { 1 }].join(", ")

#@since 0.2.0
text += "<(first)> <(2.5)> <(words)>"

#@since 0.3.0
double = fn
  ->(0) { -1 }
  ->(n) { !(n < 0) && n >= 1 && n * 2 }
end

#@since 0.3.0
LIMIT.times { [1, 2].map(&double).select { |n| n > 0 }.reduce(0) { |total, n| total + n } }

#@since 0.4.0
table = {}

#@since 0.4.0
table[text] = words.push(text.size)

#@since 0.6.0
match table[text]
  ->([_, *others]) { others }
end

#@since 0.6.2
[table.keys.size > 1, words.size.to_s.to_i]

#@since 0.7.0
["b", "a"].sort

#@since 0.7.0
puts(words.first) unless words.empty?

#@until 0.5.0
IO.puts(text)

#@since 0.5.0
STDOUT.puts(text)
