#@since 0.8.0

# None of these calls another, since a program may hide any of them with its own.
defmodule Enumerable
  #doc
  #| Whether some element is truthy.
  #|
  #|     [nil, 0].any? #=> true
  def any?
    __each(self) { |element| break true when element }
    false
  end

  #doc
  #| Whether every element is truthy.
  #|
  #|     [1, nil].all? #=> false
  def all?
    __each(self) { |element| break false unless element }
    true
  end

  #doc
  #| Whether no element is truthy.
  #|
  #|     [nil, false].none? #=> true
  def none?
    __each(self) { |element| break false when element }
    true
  end

  #doc
  #| A List of those of the block's results that are truthy.
  #|
  #|     [1, 2, 3, 4].filter_map { |n| n.even? && n * 10 } #=> [20, 40]
  def filter_map(&block)
    results = []
    __each(self) do |element|
      result = block(element)
      results.push(result) when result
    end
    results
  end

  #doc
  #| A List of each run of `size` neighbours. With a block, it passes the runs to that, and gives the receiver.
  #|
  #|     [1, 2, 3].each_cons(2) #=> [[1, 2], [2, 3]]
  def each_cons(size : Integer)
    raise __error(:ArgumentError, "Invalid size: <(size)>") when size <= 0
    runs = []
    run = []
    __each(self) do |element|
      run.shift when run.push(element).size > size
      runs.push(run + []) when run.size == size
    end
    runs
  end

  def each_cons(size : Integer, &block)
    raise __error(:ArgumentError, "Invalid size: <(size)>") when size <= 0
    run = []
    __each(self) do |element|
      run.shift when run.push(element).size > size
      block(run + []) when run.size == size
    end
    self
  end

  #doc
  #| A List of Lists of neighbours. A new one starts wherever the block is falsy for an element and the next.
  #|
  #|     [1, 2, 4, 5, 7].chunk_while { |a, b| b == a + 1 } #=> [[1, 2], [4, 5], [7]]
  def chunk_while(&block)
    chunks = []
    __each(self) do |element|
      chunks.push([]) unless chunks.size > 0 && block(chunks[-1][-1], element)
      chunks[-1].push(element)
    end
    chunks
  end

  #doc
  #| A new List in the order of the block, which gives a number above zero if its first argument belongs after its second.
  #| Equal elements keep their order.
  #|
  #|     ["fig", "pear", "yam"].sort { |a, b| b.size - a.size } #=> ["pear", "fig", "yam"]
  def sort(&block)
    elements = []
    __each(self) { |element| elements.push(element) }
    __sort_with(elements, &block)
  end

  #doc
  #| A Set of the elements.
  #|
  #|     [2, 1, 2].to_set #=> Set{2, 1}
  def to_set
    %Std.Set{self}
  end

  #doc
  #| Like `map`, but the calls run as tasks, on `workers` cores at once. The function must be one that `Task.start` takes.
  #| The results keep their order. If calls raise, so does this, with the error of the earliest element.
  #|
  #|     def square(n); n * n; end
  #|     [1, 2, 3].parallel_map(workers: 2, &square) #=> [1, 4, 9]
  def parallel_map(workers = Process.cores, &function)
    elements = []
    __each(self) { |element| __push(elements, element) }
    __parallel_map(elements, workers, &function)
  end
end

deftype List
  #doc
  #| A List of the first `n` elements, or of all if there are fewer.
  #|
  #|     [1, 2, 3].first(2) #=> [1, 2]
  def first(n : Integer)
    raise __error(:ArgumentError, "Negative argument") when n < 0
    self[0, n]
  end

  #doc
  #| A List of the last `n` elements, or of all if there are fewer.
  #|
  #|     [1, 2, 3].last(2) #=> [2, 3]
  def last(n : Integer)
    raise __error(:ArgumentError, "Negative argument") when n < 0
    return self + [] when n >= self.size
    self[self.size - n, n]
  end
end
