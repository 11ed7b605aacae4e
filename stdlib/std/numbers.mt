#@since 0.7.0

deftype Integer
  #doc
  #| Whether 2 divides it.
  #|
  #|     4.even? #=> true
  def even?
    self % 2 == 0
  end

  #doc
  #| Whether 2 does not divide it.
  #|
  #|     (-3).odd? #=> true
  def odd?
    self % 2 == 1
  end

  #doc
  #| Calls the block with each Integer from itself up to `limit`, and gives itself. Without a block, a List of them.
  #|
  #|     2.upto(4) #=> [2, 3, 4]
  def upto(limit : Integer | Float, &block)
    current = self
    # The loop's own value is that of a `break` in the block.
    while true
      return self unless current <= limit
      block(current)
      return self when __at_top?(current, limit)
      current += 1
    end
  end

  def upto(limit : Integer | Float)
    numbers = []
    self.upto(limit) { |number| numbers.push(number) }
    numbers
  end

  #doc
  #| Calls the block with each Integer from itself down to `limit`, and gives itself. Without a block, a List of them.
  #|
  #|     3.downto(1) #=> [3, 2, 1]
  def downto(limit : Integer | Float, &block)
    current = self
    while true
      return self unless current >= limit
      block(current)
      return self when __at_bottom?(current, limit)
      current -= 1
    end
  end

  def downto(limit : Integer | Float)
    numbers = []
    self.downto(limit) { |number| numbers.push(number) }
    numbers
  end
end
