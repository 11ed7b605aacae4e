#@since 0.5.0

deftype IO
  #doc
  #| Writes the value's `to_s`, and gives what `write` gave.
  #|
  #|     STDOUT.print("Name: ") #=> nil
  def print(value)
    self.write("<(value)>")
  end

  #doc
  #| Writes a line feed, and gives the stream.
  #|
  #|     STDOUT.puts == STDOUT #=> true
  def puts
    self.write("\n")
    self
  end

  #doc
  #| Writes the value's `to_s` and a line feed, and gives the value in a List.
  #|
  #|     STDOUT.puts("hello") #=> ["hello"]
  def puts(value)
    self.write("<(value)>\n")
    [value]
  end

  #doc
  #| Writes each value's `to_s` and a line feed, and gives the List of the values.
  #|
  #|     STDOUT.puts("total:", 3) #=> ["total:", 3]
  def puts(*values)
    __each(values) { |value| self.write("<(value)>\n") }
    values
  end

  #doc
  #| What `read` gives before the next line feed. A `\r` is kept, and the end
  #| of the input gives `""`, as an empty line does.
  #|
  #|     File.write("a.txt", "one\ntwo")
  #|     File.open("a.txt").gets #=> "one"
  def gets
    __read_raw_line(self)
  end
end
