#@since 0.7.0

deftype Range
  #doc
  #| Calls the block with `first`, then with `size` more each time while that is `<= last`, and gives the Range.
  #| Without a block, a List of those values.
  #|
  #|     %Range{1, 10}.step(4) #=> [1, 5, 9]
  def step(size : Integer | Float | Std.Decimal, &block)
    raise __error(:ArgumentError, "Invalid step: <(size)>") unless size > 0
    current = self.first
    bound = self.last
    is_exclusive = __exclusive?(self)
    # The loop's own value is that of a `break` in the block.
    while true
      return self unless current <= bound
      return self when is_exclusive && bound <= current
      block(current)
      current = __advance(current, size)
      return self unless current
    end
  end

  def step(size)
    values = []
    self.step(size) { |value| values.push(value) }
    values
  end
end
