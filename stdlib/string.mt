#@since 0.3.0

deftype String
  #@until 0.5.0
  #doc
  #| A String has no `each` in this release, so the methods that this brings raise.
  include Enumerable

  #doc
  #| Whether it has no characters.
  #|
  #|     "".empty? #=> true
  def empty?
    self.size == 0
  end

  #@since 0.5.0
  #doc
  #| Calls the block with each character, and gives the List of them.
  #|
  #|     "ab".each_char { |character| character } #=> ["a", "b"]
  def each_char(&block)
    self.chars.each(&block)
  end
end
