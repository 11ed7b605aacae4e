require "stdlib/spec.mt"

deftype Naturals
  include Enumerable

  def each(&block)
    n = 0
    while true
      block(n += 1)
    end
  end
end

describe("Enumerable") do
  words = ["pear", "fig", "plum", "fig"]

  it("stops early on an endless sequence") do
    assert(%Naturals{}.take(2)).equals([1, 2])
    assert(%Naturals{}.take_while{ |n| n < 3 }).equals([1, 2])
    assert(%Naturals{}.index(5)).equals(4)
    assert(%Naturals{}.includes?(9)).is_true
  end

  it("sorts stably, and the first of equals wins") do
    assert(words.sort_by{ |word| word.size }).equals(["fig", "fig", "pear", "plum"])
    assert(words.max_by{ |word| word.size }).equals("pear")
  end

  it("groups") do
    assert(words.tally).equals({"pear": 1, "fig": 2, "plum": 1})
    assert(words.uniq.group_by{ |word| word[0] }).equals({"p": ["pear", "plum"], "f": ["fig"]})
    assert([1, 2, 3].partition{ |n| n.odd? }).equals([[1, 3], [2]])
  end

  it("slices") do
    assert([1, 2, 3].each_slice(2)).equals([[1, 2], [3]])
    assert{ [1].each_slice(0) }.raises(ArgumentError)
  end
end

describe("Map") do
  it("fetches") do
    assert({a: nil}.fetch(:a, 1)).is_nil
    assert{ {}.fetch(:a) }.raises(ArgumentError)
  end

  it("makes new Maps") do
    prices = {tea: 2, cake: 5}
    assert(prices.map_values{ |price| price * 2 }).equals({tea: 4, cake: 10})
    assert(prices.select{ |_, price| price > 2 }).equals({cake: 5})
    assert(prices).equals({tea: 2, cake: 5})
  end
end

describe("Set") do
  it("keeps the order of insertion") { assert(%Set{[2, 1, 2]}.to_s).equals("Set{2, 1}") }
  it("is equal in any order") { assert(%Set{[1, 2]}).equals(%Set{[2, 1]}) }

  it("combines") do
    [one, other] = [%Set{[1, 2]}, %Set{[2, 3]}]
    assert([one + other, one - other, one.intersection(other)].map{ |set| set.to_list }).equals([[1, 2, 3], [1], [2]])
  end
end
