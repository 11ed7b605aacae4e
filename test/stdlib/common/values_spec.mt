require "stdlib/spec.mt"

describe("List") do
  it("grows and shrinks at both ends") do
    list = [2]
    list.push(3)
    list.unshift(1)
    assert([list.shift, list.pop, list]).equals([1, 3, [2]])
  end

  it("keeps a stored false") { assert([[false].first, [false].last, [false][0]]).equals([false, false, false]) }
  it("is nil past its end") { assert([1][5]).is_nil }
  it("has no first when empty") { assert([].first?).is_nil }
end

describe("Map") do
  it("keeps the order of first assignment") do
    map = {b: 1, a: 2}
    map[:b] = 3
    assert([map.keys, map.values]).equals([[:b, :a], [3, 2]])
  end

  it("is equal in any order") { assert({a: 1, b: 2}).equals({b: 2, a: 1}) }
  it("takes a List as a key") { assert({<[1, 2]>: :pair}[[1, 2]]).equals(:pair) }
end

describe("String") do
  it("counts characters") { assert(["é😀".size, "é😀".reverse, "é😀".chars]).equals([2, "😀é", ["é", "😀"]]) }
  it("trims") { assert([" a ".strip, " a ".lstrip, "a\n".chomp]).equals(["a", "a ", "a"]) }
  it("refuses to read words as a number") { assert{ "ten".to_i }.raises }
end

describe("Integer") do
  it("wraps at 64 bits") { assert(9223372036854775807 + 1).equals(-9223372036854775807 - 1) }
  it("refuses to divide by zero") { assert{ 1 / 0 }.raises }
end

describe("Assert") do
  it("fails with both values") do
    assert{ assert(1).equals(2) }.raises(Assert.AssertionFailure)
  end

  it("calls a block with arguments") do
    assert{ |n| n + 1 }.called_with_arguments(1).returns(2)
  end
end
