#@since 0.6.2

defmodule ENV
  include Enumerable

  #doc
  #| Calls the block with the name and value of each variable that is there at
  #| the start, and gives ENV.
  #|
  #|     ENV.set({<"MODE">: "fast"})
  #|     ENV.each{ |name, value| break value } #=> "fast"
  def each(&block)
    __each(self.keys) { |name| block(name, self[name]) }
    self
  end

  #doc
  #| A new Map from names to values.
  #|
  #|     ENV["MODE"] = "fast"
  #|     ENV.to_map["MODE"] #=> "fast"
  def to_map
    variables = {}
    __each(self.keys) { |name| variables[name] = self[name] }
    variables
  end

  #doc
  #| Replaces all variables by the Map's entries, and gives ENV.
  #|
  #|     ENV.set({<"MODE">: "fast"}).keys #=> ["MODE"]
  def set(variables : Map)
    self.clear
    variables.each { |name, value| self[name] = value }
    self
  end
end
