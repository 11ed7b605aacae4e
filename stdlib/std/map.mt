#@since 0.7.0

deftype Map
  #doc
  #| A List of its entries, each a List of a key and a value.
  #|
  #|     {a: 1}.to_list #=> [[:a, 1]]
  def to_list
    pairs = []
    self.each { |key, value| pairs.push([key, value]) }
    pairs
  end

  #doc
  #| A new Map from its values to their keys. Of several keys with one value, the last wins.
  #|
  #|     {a: 1, b: 2}.invert #=> {1 => :a, 2 => :b}
  def invert
    inverted = {}
    self.each { |key, value| inverted[value] = key }
    inverted
  end

  #doc
  #| A new Map with the same keys, and the block's result for each value.
  #|
  #|     {a: 1}.map_values { |n| n * 2 } #=> {:a => 2}
  def map_values(&block)
    results = {}
    __each(self) { |entry| results[entry[0]] = block(entry[1]) }
    results
  end

  #doc
  #| A List of the block's results for each key and value.
  #|
  #|     {a: 1}.map { |key, value| "<(key)>=<(value)>" } #=> ["a=1"]
  def map(&block)
    results = []
    __each(self) { |entry| results.push(block(entry[0], entry[1])) }
    results
  end

  #doc
  #| A new Map of the entries for whose key and value the block is truthy.
  #|
  #|     {a: 1, b: 2}.select { |_, n| n > 1 } #=> {:b => 2}
  def select(&block)
    chosen = {}
    __each(self) { |entry| chosen[entry[0]] = entry[1] when block(entry[0], entry[1]) }
    chosen
  end

  #doc
  #| A new Map of the entries for whose key and value the block is falsy.
  #|
  #|     {a: 1, b: 2}.reject { |_, n| n > 1 } #=> {:a => 1}
  def reject(&block)
    kept = {}
    __each(self) { |entry| kept[entry[0]] = entry[1] unless block(entry[0], entry[1]) }
    kept
  end

  #doc
  #| Whether the block is truthy for some key and value.
  #|
  #|     {a: 1, b: 2}.any? { |_, n| n > 1 } #=> true
  def any?(&block)
    __each(self) { |entry| break true when block(entry[0], entry[1]) }
    false
  end

  #doc
  #| Whether the block is truthy for every key and value.
  #|
  #|     {a: 1, b: 2}.all? { |_, n| n > 1 } #=> false
  def all?(&block)
    __each(self) { |entry| break false unless block(entry[0], entry[1]) }
    true
  end

  #doc
  #| How many entries there are: in all, or for whose key and value the block is truthy.
  #|
  #|     {a: 1, b: 2}.count { |_, n| n > 1 } #=> 1
  def count(&block)
    found = 0
    __each(self) { |entry| found += 1 when block(entry[0], entry[1]) }
    found
  end

  def count
    self.size
  end

  #doc
  #| A List of its entries as pairs, in the order of the block's results for each key and value.
  #|
  #|     {a: 1, b: 2}.sort_by { |_, n| -n } #=> [[:b, 2], [:a, 1]]
  def sort_by(&block)
    entries = []
    keys = []
    __each(self) do |entry|
      entries.push(entry)
      keys.push(block(entry[0], entry[1]))
    end
    __sort_by(entries, keys)
  end
end
