require "stdlib/spec.mt"

deftype Countdown
  include Enumerable

  def initialize(@from); end

  def each(&block)
    n = @from
    while n > 0
      block(n)
      n -= 1
    end
  end
end

describe("Enumerable") do
  three = %Countdown{3}
  none = %Countdown{0}

  it("needs only each") do
    assert(three.to_list).equals([3, 2, 1])
    assert(three.size).equals(3)
    assert(three.join("-")).equals("3-2-1")
  end

  it("maps, selects and reduces") do
    assert(three.map{ |n| n * n }).equals([9, 4, 1])
    assert(three.select{ |n| n != 2 }).equals([3, 1])
    assert(three.reduce{ |left, right| left - right }).equals(0)
    assert(three.reduce(10){ |left, right| left - right }).equals(4)
  end

  it("orders") do
    assert([three.min, three.max, three.sort]).equals([1, 3, [1, 2, 3]])
  end

  it("stops at what it finds") do
    seen = []
    assert(three.find{ |n| seen.push(n); n == 2 }).equals(2)
    assert(seen).equals([3, 2])
  end

  it("ends at a break") do
    assert(three.map{ |n| break n * 10 }).equals(30)
  end

  it("answers for no elements") do
    assert(none.all?{ |_| false }).is_true
    assert(none.any?{ |_| true }).is_false
    assert(none.min).is_nil
  end
end

describe("Range") do
  it("includes both ends") { assert(%Range{2, 4}.to_list).equals([2, 3, 4]) }
  it("ends at the last Integer") { assert(%Range{9223372036854775806, 9223372036854775807}.size).equals(2) }
end
