#doc
#| Searching, transforming and ordering, for any type or module that has `each(&block)`.
#| Each method calls `each` once. Where that passes several values at a time, the element is a List of them.
#|
#|     deftype Dice
#|       include Enumerable
#|       def each(&block); [3, 5].each(&block); end
#|     end
#|     %Dice{}.map { |n| n * 2 } #=> [6, 10]
defmodule Enumerable
  #@since 0.7.0
  #doc
  #| What a type must have to include Enumerable.
  #|
  #|     List.implements?(Enumerable.Each) #=> true
  protocol Each
    def each(&block)
  end

  #@since 0.7.0
  implements Each

  #doc
  #| A List of the block's results.
  #|
  #|     [1, 2].map { |n| n * n } #=> [1, 4]
  def map(&block)
    results = []
    __each(self) { |element| __push(results, block(element)) }
    results
  end

  #doc
  #| The elements' `to_s`, with the separator between them.
  #|
  #|     [1, :a].join(", ") #=> "1, a"
  def join(separator : String)
    texts = []
    __each(self) { |element| __push(texts, "<(element)>") }
    __join(texts, separator)
  end

  #@since 0.3.0
  #doc
  #| A new List of the elements.
  #|
  #|     [1, 2].to_list #=> [1, 2]
  def to_list
    elements = []
    __each(self) { |element| __push(elements, element) }
    elements
  end

  #@since 0.3.0
  #doc
  #| The number of elements, found by counting them.
  #|
  #|     %Range{3, 5}.size #=> 3
  def size
    count = 0
    __each(self) { |_| count += 1 }
    count
  end

  #@since 0.3.0
  #doc
  #| A List of the elements for which the block is truthy.
  #|
  #|     [1, 2, 3].select { |n| n > 1 } #=> [2, 3]
  def select(&block)
    chosen = []
    __each(self) { |element| block(element) && __push(chosen, element) }
    chosen
  end

  #@since 0.3.0
  #doc
  #| The first element for which the block is truthy, or `nil`. It stops there.
  #|
  #|     [1, 2, 3].find { |n| n > 1 } #=> 2
  def find(&block)
    __each(self) do |element|
      when block(element)
        break element
      end
    end
    nil
  end

  #@since 0.3.0
  #doc
  #| Whether the block is truthy for some element. It stops at the first.
  #|
  #|     [1, 2].any? { |n| n > 1 } #=> true
  def any?(&block)
    __each(self) do |element|
      when block(element)
        break true
      end
    end
    false
  end

  #@since 0.3.0
  #doc
  #| Whether the block is truthy for every element. It stops at the first that fails.
  #|
  #|     [1, 2].all? { |n| n > 1 } #=> false
  def all?(&block)
    __each(self) do |element|
      unless block(element)
        break false
      end
    end
    true
  end

  #@since 0.3.0
  #doc
  #| Calls the block with the result so far and each element, and gives the last result.
  #| Without a start, an element takes the place of a result that is `nil`.
  #|
  #|     [1, 2, 3].reduce(10) { |sum, n| sum + n } #=> 16
  #|     [1, 2, 3].reduce { |sum, n| sum + n } #=> 6
  def reduce(start, &block)
    result = start
    __each(self) { |element| result = block(result, element) }
    result
  end

  #@since 0.3.0
  def reduce(&block)
    result = nil
    __each(self) do |element|
      when nil == result
        result = element
      else
        result = block(result, element)
      end
    end
    result
  end

  #@since 0.3.0
  #doc
  #| The first of the least elements by `<`, or `nil` if there are none. Since 0.7.0, Lists compare element by element.
  #|
  #|     [3, 1, 2].min #=> 1
  def min
    best = nil
    __each(self) do |element|
      when __new_min?(element, best)
        best = element
      end
    end
    best
  end

  #@since 0.3.0
  #doc
  #| The first of the greatest elements by `>`, or `nil` if there are none. Since 0.7.0, Lists compare element by element.
  #|
  #|     [3, 1, 2].max #=> 3
  def max
    best = nil
    __each(self) do |element|
      when __new_max?(element, best)
        best = element
      end
    end
    best
  end

  #@since 0.3.0
  #doc
  #| A new List in ascending order, in which equal elements keep theirs. It needs `>`, or on an instance `<=`.
  #|
  #|     [3, 1.5, 2].sort #=> [1.5, 2, 3]
  def sort
    elements = []
    __each(self) { |element| __push(elements, element) }
    __sort(elements)
  end
end
