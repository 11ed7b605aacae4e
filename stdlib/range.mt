#@since 0.6.1

#doc
#| The values from `first` to `last`, both included unless a literal has `...`. They need `<=`, and to be walked, `successor` or `predecessor`.
#|
#|     %Range{1, 3}.to_list #=> [1, 2, 3]
deftype Range
  include Enumerable

  #doc
  #| Takes any two values, unchecked.
  #|
  #|     %Range{3, 1}.to_list #=> []
  def initialize(first, last)
    __make_inclusive(self)
    @first = first
    @last = last
  end

  #doc
  #| The lower bound, as given.
  #|
  #|     %Range{1, 3}.first #=> 1
  def first
    @first
  end

  #doc
  #| The upper bound, as given.
  #|
  #|     %Range{1, 3}.last #=> 3
  def last
    @last
  end

  #doc
  #| Calls the block with `first` and each successor up to `last`. Gives the Range, even after `break`.
  #|
  #|     sum = 0
  #|     %Range{1, 3}.each { |n| sum += n }
  #|     sum #=> 6
  def each(&block)
    current = self.first
    bound = self.last
    is_exclusive = __exclusive?(self)
    while current <= bound
      break when is_exclusive && bound <= current
      block(current)
      when __at_top?(current, bound)
        break
      end
      current = current.successor
    end
    self
  end

  #doc
  #| Calls the block with `last` and each predecessor down to `first`. Gives the Range, even after `break`.
  #|
  #|     seen = []
  #|     %Range{1, 3}.reverse_each { |n| seen.push(n) }
  #|     seen #=> [3, 2, 1]
  def reverse_each(&block)
    current = self.last
    bound = self.first
    when __exclusive?(self)
      return self when current <= bound
      current = current.predecessor
    end
    while bound <= current
      block(current)
      when __at_bottom?(current, bound)
        break
      end
      current = current.predecessor
    end
    self
  end

  #doc
  #| Whether a value lies between the bounds.
  #|
  #|     %Range{1, 3}.includes?(2.5) #=> true
  def includes?(value)
    when self.first <= value && value <= self.last && !(__exclusive?(self) && self.last <= value)
      true
    else
      false
    end
  end

  #doc
  #| Both bounds, in parentheses.
  #|
  #|     %Range{1, 3}.to_s #=> "(1..3)"
  def to_s
    dots = when __exclusive?(self); "..."; else; ".."; end
    "(<(self.first)><(dots)><(self.last)>)"
  end
end
