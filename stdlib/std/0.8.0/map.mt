#@since 0.8.0

deftype Map
  #doc
  #| A new Map with the same values, under the block's result for each key, or for each key and value. Of several keys
  #| with one result, the last wins.
  #|
  #|     {a: 1}.map_keys { |key| key.to_s } #=> {"a" => 1}
  def map_keys(&block)
    results = {}
    when __takes?(block, 1)
      __each(self) { |entry| results[block(entry[0])] = entry[1] }
    else
      __each(self) { |entry| results[block(entry[0], entry[1])] = entry[1] }
    end
    results
  end

  #doc
  #| Adds up the block's results for each key and value. It starts from 0 unless told otherwise.
  #|
  #|     {a: 1, b: 2}.sum { |_, n| n } #=> 3
  def sum(start = 0, &block)
    total = start || 0
    __each(self) { |entry| total += block(entry[0], entry[1]) }
    total
  end

  #doc
  #| The first key and value for which the block is truthy, as a pair, or `nil`.
  #|
  #|     {a: 1, b: 2}.find { |_, n| n > 1 } #=> [:b, 2]
  def find(&block)
    __each(self) { |entry| break entry when block(entry[0], entry[1]) }
    nil
  end

  #doc
  #| The first key and value with the least result of the block, as a pair, or `nil` if there are none.
  #|
  #|     {a: 2, b: 1}.min_by { |_, n| n } #=> [:b, 1]
  def min_by(&block)
    best = best_key = nil
    __each(self) do |entry|
      key = block(entry[0], entry[1])
      when nil == best || __key_less?(key, best_key)
        best = entry
        best_key = key
      end
    end
    best
  end

  #doc
  #| The first key and value with the greatest result of the block, as a pair, or `nil` if there are none.
  #|
  #|     {a: 2, b: 1}.max_by { |_, n| n } #=> [:a, 2]
  def max_by(&block)
    best = best_key = nil
    __each(self) do |entry|
      key = block(entry[0], entry[1])
      when nil == best || __key_greater?(key, best_key)
        best = entry
        best_key = key
      end
    end
    best
  end
end
