#@since 0.7.0

# None of these calls another, since a program may hide any of them with its own.
defmodule Enumerable
  #doc
  #| The first element for which the block is truthy. If there is none, the default, or without one `nil`.
  #|
  #|     [1, 2].find(0) { |n| n > 5 } #=> 0
  def find(default, &block)
    __each(self) { |element| break element when block(element) }
    default
  end

  #doc
  #| The elements' `to_s`, with the separator between them if one is given.
  #|
  #|     [1, :a].join #=> "1a"
  def join
    self.join("")
  end

  #doc
  #| Whether some element is `==` to the value. It stops at the first.
  #|
  #|     [1, 2].includes?(2.0) #=> true
  def includes?(value)
    __each(self) { |element| break true when element == value }
    false
  end

  #doc
  #| Whether the block is truthy for no element. It stops at the first that is.
  #|
  #|     [1, 2].none? { |n| n > 5 } #=> true
  def none?(&block)
    __each(self) { |element| break false when block(element) }
    true
  end

  #doc
  #| The position of the first element that is `==` to the value, or for which the block is truthy; else `nil`.
  #|
  #|     [:a, :b].index(:b) #=> 1
  #|     [1, 2].index { |n| n > 5 } #=> nil
  def index(value)
    position = 0
    __each(self) do |element|
      break position when element == value
      position += 1
    end
    nil
  end

  def index(&block)
    position = 0
    __each(self) do |element|
      break position when block(element)
      position += 1
    end
    nil
  end

  #doc
  #| How many elements there are: in all, `==` to a value, or for which the block is truthy.
  #|
  #|     [1, 2, 3].count #=> 3
  #|     [1, 2, 3].count { |n| n > 1 } #=> 2
  def count
    found = 0
    __each(self) { |_| found += 1 }
    found
  end

  def count(value)
    found = 0
    __each(self) { |element| found += 1 when element == value }
    found
  end

  def count(&block)
    found = 0
    __each(self) { |element| found += 1 when block(element) }
    found
  end

  #doc
  #| Adds up the elements, or the block's results, with `+`. It starts from 0 unless told otherwise.
  #|
  #|     [1, 2.5].sum #=> 3.5
  #|     ["a", "bc"].sum { |word| word.size } #=> 3
  def sum(start = 0)
    total = start || 0
    __each(self) { |element| total += element }
    total
  end

  def sum(start = 0, &block)
    total = start || 0
    __each(self) { |element| total += block(element) }
    total
  end

  #doc
  #| A List of the elements for which the block is falsy.
  #|
  #|     [1, 2, 3].reject { |n| n > 1 } #=> [1]
  def reject(&block)
    kept = []
    __each(self) { |element| kept.push(element) unless block(element) }
    kept
  end

  #doc
  #| Like `map`, but a result that is a List adds its elements.
  #|
  #|     [1, 2].flat_map { |n| [n, -n] } #=> [1, -1, 2, -2]
  def flat_map(&block)
    results = []
    __each(self) { |element| __push_flat(results, block(element)) }
    results
  end

  #doc
  #| Calls the block with each element and its position, and gives the receiver. Without a block, a List of the pairs.
  #|
  #|     [:a, :b].each_with_index #=> [[:a, 0], [:b, 1]]
  def each_with_index(&block)
    position = -1
    __each(self) { |element| block(element, position += 1) }
    self
  end

  def each_with_index
    pairs = []
    __each(self) { |element| pairs.push([element, pairs.size]) }
    pairs
  end

  #doc
  #| Calls the block with Lists of `size` elements, of which the last may be shorter, and gives the receiver.
  #| Without a block, a List of those Lists.
  #|
  #|     [1, 2, 3].each_slice(2) #=> [[1, 2], [3]]
  def each_slice(size : Integer, &block)
    raise __error(:ArgumentError, "Invalid slice size: <(size)>") when size <= 0
    slice = []
    __each(self) do |element|
      when slice.push(element).size == size
        block(slice)
        slice = []
      end
    end
    block(slice) when slice.size > 0
    self
  end

  def each_slice(size : Integer)
    raise __error(:ArgumentError, "Invalid slice size: <(size)>") when size <= 0
    slices = []
    __each(self) do |element|
      slices.push([]) when slices.size == 0 || slices[-1].size == size
      slices[-1].push(element)
    end
    slices
  end

  #doc
  #| A List of the first `count` elements. It stops there.
  #|
  #|     [1, 2, 3].take(2) #=> [1, 2]
  def take(count : Integer)
    raise __error(:ArgumentError, "Negative argument") when count < 0
    taken = []
    return taken when count == 0
    __each(self) { |element| break taken when taken.push(element).size == count }
    taken
  end

  #doc
  #| A List of all but the first `count` elements.
  #|
  #|     [1, 2, 3].drop(2) #=> [3]
  def drop(count : Integer)
    raise __error(:ArgumentError, "Negative argument") when count < 0
    kept = __drop_from_list(self, count)
    return kept when kept
    kept = []
    seen = 0
    __each(self) { |element| kept.push(element) when (seen += 1) > count }
    kept
  end

  #doc
  #| A List of the elements before the first for which the block is falsy. It stops there.
  #|
  #|     [1, 5, 2].take_while { |n| n < 3 } #=> [1]
  def take_while(&block)
    taken = []
    __each(self) do |element|
      break taken unless block(element)
      taken.push(element)
    end
    taken
  end

  #doc
  #| A List of the elements from the first for which the block is falsy.
  #|
  #|     [1, 5, 2].drop_while { |n| n < 3 } #=> [5, 2]
  def drop_while(&block)
    kept = []
    __each(self) { |element| kept.push(element) unless kept.size == 0 && block(element) }
    kept
  end

  #doc
  #| A new List in the order of the block's results; equals keep theirs. Lists as keys compare element by element.
  #|
  #|     ["pear", "fig", "ash"].sort_by { |word| [word.size, word] } #=> ["ash", "fig", "pear"]
  def sort_by(&block)
    elements = []
    keys = []
    __each(self) do |element|
      elements.push(element)
      keys.push(block(element))
    end
    __sort_by(elements, keys)
  end

  #doc
  #| The first element with the least result of the block, or `nil` if there are none.
  #|
  #|     ["pear", "fig", "ash"].min_by { |word| word.size } #=> "fig"
  def min_by(&block)
    is_first = true
    best = best_key = nil
    __each(self) do |element|
      key = block(element)
      when is_first || __key_less?(key, best_key)
        is_first = false
        best = element
        best_key = key
      end
    end
    best
  end

  #doc
  #| The first element with the greatest result of the block, or `nil` if there are none.
  #|
  #|     ["fig", "pear", "plum"].max_by { |word| word.size } #=> "pear"
  def max_by(&block)
    is_first = true
    best = best_key = nil
    __each(self) do |element|
      key = block(element)
      when is_first || __key_greater?(key, best_key)
        is_first = false
        best = element
        best_key = key
      end
    end
    best
  end

  #doc
  #| A Map from each result of the block to the List of the elements that gave it.
  #|
  #|     [1, 2, 3].group_by { |n| n % 2 } #=> {1 => [1, 3], 0 => [2]}
  def group_by(&block)
    groups = {}
    __each(self) { |element| (groups[block(element)] ||= []).push(element) }
    groups
  end

  #doc
  #| A Map from each element to how often it occurs.
  #|
  #|     [:a, :b, :a].tally #=> {:a => 2, :b => 1}
  def tally
    counts = {}
    __each(self) { |element| __increment(counts, element) }
    counts
  end

  #doc
  #| Two Lists: the elements for which the block is truthy, and the others.
  #|
  #|     [1, 2, 3].partition { |n| n > 1 } #=> [[2, 3], [1]]
  def partition(&block)
    chosen = []
    others = []
    __each(self) do |element|
      when block(element)
        chosen.push(element)
      else
        others.push(element)
      end
    end
    [chosen, others]
  end

  #doc
  #| A List without repeats. Elements repeat if they would be the same key of a Map.
  #|
  #|     [1, 2, 1.0].uniq #=> [1, 2]
  def uniq
    seen = {}
    __each(self) { |element| seen[element] = true }
    seen.keys
  end

  #doc
  #| Pairs each element with the one at its position in `other`, or with `nil`.
  #|
  #|     [1, 2].zip([:a]) #=> [[1, :a], [2, nil]]
  def zip(other : Enumerable)
    pairs = []
    __each(self) { |element| pairs.push([element, nil]) }
    return pairs when pairs.size == 0
    filled = 0
    __each(other) do |partner|
      pairs[filled][1] = partner
      break pairs when (filled += 1) == pairs.size
    end
    pairs
  end

  #doc
  #| A Map made of its elements, each a List of a key and a value.
  #|
  #|     [[:a, 1], [:b, 2]].to_map #=> {:a => 1, :b => 2}
  def to_map
    entries = {}
    __each(self) do |element|
      unless [key, value] =: element
        raise __error(
          :TypeError,
          "to_map needs Lists of a key and a value, got <(__brief_inspect(element))>",
        )
      end
      entries[key] = value
    end
    entries
  end
end
