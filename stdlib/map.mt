#@since 0.3.0

deftype Map
  #doc
  #| Whether it has no entries.
  #|
  #|     {}.empty? #=> true
  def empty?
    self.size == 0
  end

  #@since 0.6.2
  #doc
  #| A new List of its keys, in order.
  #|
  #|     {a: 1, b: 2}.keys #=> [:a, :b]
  def keys
    found = []
    self.each { |key, _| found.push(key) }
    found
  end

  #@since 0.6.2
  #doc
  #| A new List of its values, in order.
  #|
  #|     {a: 1, b: 2}.values #=> [1, 2]
  def values
    found = []
    self.each { |_, value| found.push(value) }
    found
  end
end
