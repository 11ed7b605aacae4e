#@since 0.7.0

defmodule Std
  #doc
  #| Values without repeats, in the order in which they came. Two values repeat if they would be the same key of a Map.
  #|
  #|     %Set{[3, 1, 3]} #=> Set{3, 1}
  deftype Set
    include Enumerable

    #doc
    #| Starts empty, or with the elements of anything Enumerable.
    #|
    #|     %Set{%Range{1, 3}} #=> Set{1, 2, 3}
    def initialize
      @members = {}
    end

    def initialize(elements : Enumerable)
      @members = {}
      __each(elements) { |element| @members[element] = true }
    end

    #doc
    #| Adds a value unless it is there, and gives the Set.
    #|
    #|     %Set{}.add(1).add(1) #=> Set{1}
    def add(value)
      @members[value] = true
      self
    end

    #doc
    #| Removes a value if it is there, and gives the Set.
    #|
    #|     %Set{[1, 2]}.delete(1) #=> Set{2}
    def delete(value)
      __delete_key(@members, value)
      self
    end

    #doc
    #| Whether a value is a member.
    #|
    #|     %Set{[1, 2]}.includes?(2) #=> true
    def includes?(value)
      @members[value] || false
    end

    #doc
    #| The number of members.
    #|
    #|     %Set{[1, 1]}.size #=> 1
    def size
      @members.size
    end

    #doc
    #| Whether it has no members.
    #|
    #|     %Set{}.empty? #=> true
    def empty?
      @members.size == 0
    end

    #doc
    #| Calls the block with each member, and gives the Set.
    #|
    #|     %Set{[1]}.each { |member| member } #=> Set{1}
    def each(&block)
      __each(@members) { |entry| block(entry[0]) }
      self
    end

    #doc
    #| A new Set of the members of both.
    #|
    #|     %Set{[1, 2]} + %Set{[2, 3]} #=> Set{1, 2, 3}
    def +(other : Set)
      union = %Set{self}
      other.each { |member| union.add(member) }
      union
    end

    #doc
    #| A new Set of the members that `other` lacks.
    #|
    #|     %Set{[1, 2]} - %Set{[2, 3]} #=> Set{1}
    def -(other : Set)
      %Set{self.select { |member| !other.includes?(member) }}
    end

    #doc
    #| A new Set of the members that `other` has too.
    #|
    #|     %Set{[1, 2]}.intersection(%Set{[2, 3]}) #=> Set{2}
    def intersection(other : Set)
      %Set{self.select { |member| other.includes?(member) }}
    end

    #doc
    #| Whether `other` has every member.
    #|
    #|     %Set{[1]} <= %Set{[2, 1]} #=> true
    def <=(other : Set)
      self.all? { |member| other.includes?(member) }
    end

    #doc
    #| Whether `other` is a Set of the same members, in any order.
    #|
    #|     %Set{[1, 2]} == %Set{[2, 1]} #=> true
    def ==(other)
      # A restriction would also let in the type Set itself, which is not Enumerable.
      return false unless (Set =: other) && (Enumerable =: other)
      self.size == other.size && self <= other
    end

    #doc
    #| The opposite of `==`.
    #|
    #|     %Set{[1]} != [1] #=> true
    def !=(other)
      !(self == other)
    end

    #doc
    #| Its members' `to_s`, between braces.
    #|
    #|     %Set{[1, "a"]}.to_s #=> "Set{1, a}"
    def to_s
      __unless_inside(self, "Set{...}") { "Set{<(self.join(", "))>}" }
    end
  end
end
