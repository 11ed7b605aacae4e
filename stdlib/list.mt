deftype List
  include Enumerable

  #doc
  #| Its elements' `to_s`, between brackets and commas. A List inside itself shows as `[...]`.
  #|
  #|     [1, "a", nil, [:b]].to_s #=> "[1,a,,[b]]"
  def to_s
    __unless_inside(self, "[...]") { "[" + self.join(",") + "]" }
  end

  #@since 0.3.0
  #doc
  #| Whether it has no elements.
  #|
  #|     [].empty? #=> true
  def empty?
    self.size == 0
  end

  #@since 0.5.0
  #doc
  #| The first element, or `nil` if there is none.
  #|
  #|     [1, 2].first #=> 1
  def first
    self[0]
  end

  #@since 0.5.0
  #doc
  #| The same as `first`.
  #|
  #|     [].first? #=> nil
  def first?
    self[0]
  end

  #@since 0.5.0
  #doc
  #| The last element, or `nil` if there is none.
  #|
  #|     [1, 2].last #=> 2
  def last
    self[-1]
  end

  #@since 0.5.0
  #doc
  #| The same as `last`.
  #|
  #|     [].last? #=> nil
  def last?
    self[-1]
  end
end
