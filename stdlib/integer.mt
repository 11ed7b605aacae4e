#@since 0.3.0

deftype Integer
  #@until 0.7.0
  #doc
  #| Calls the block that many times, without an argument, and gives the Integer.
  #|
  #|     text = ""
  #|     3.times { text += "a" }
  #|     text #=> "aaa"
  def times(&block)
    done = 0
    while done < self
      block()
      done += 1
    end
    self
  end

  #@since 0.7.0
  #doc
  #| Calls the block that many times, and gives the Integer. A block that needs an argument gets the index, from 0.
  #|
  #|     seen = []
  #|     3.times { |index| seen.push(index) }
  #|     seen #=> [0, 1, 2]
  def times(&block)
    wants_index = __wants_index?(block)
    index = 0
    while index < self
      when wants_index
        block(index)
      else
        block()
      end
      index += 1
    end
    self
  end

  #@since 0.6.1
  #doc
  #| The next Integer.
  #|
  #|     7.successor #=> 8
  def successor
    self + 1
  end

  #@since 0.6.1
  #doc
  #| The Integer before it.
  #|
  #|     7.predecessor #=> 6
  def predecessor
    self - 1
  end
end
