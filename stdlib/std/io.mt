#@since 0.7.0

defmodule Std
  #doc
  #| Writes the value and a line feed to standard output, as `STDOUT.puts` does.
  #|
  #|     puts("hello") #=> ["hello"]
  def puts(value)
    STDOUT.puts(value)
  end

  #doc
  #| Writes each value and a line feed, or without values just a line feed.
  #|
  #|     puts("total:", 3) #=> ["total:", 3]
  def puts(*values)
    STDOUT.puts(*values)
  end

  #doc
  #| Writes one value to standard output, as `STDOUT.print` does.
  #|
  #|     print("Name: ") #=> nil
  def print(value)
    STDOUT.print(value)
  end

  #doc
  #| The next line of standard input, without its ending; `nil` at the end.
  #|
  #|     while line = gets
  #|       puts(line.upcase)
  #|     end
  def gets
    STDIN.read_line
  end
end

deftype File
  #doc
  #| Calls the block with the open file, closes that whatever happens, and gives
  #| the block's value.
  #|
  #|     File.open("a.txt", "w"){ |file| file.puts("one") }
  #|     File.open("a.txt"){ |file| file.read_line } #=> "one"
  defstatic open(path : String, mode : String = "r", &block)
    file = nil
    file = %File{path, mode}
    block(file)
  ensure
    file.close when file
  end

  #doc
  #| When the file last changed, as a Time in UTC.
  #|
  #|     File.touch("a.txt")
  #|     File.mtime("a.txt").year >= 2020 #=> true
  defstatic mtime(path : String)
    [seconds, nanoseconds] = __modified_at(path)
    __time_in_utc(seconds, nanoseconds)
  end
end
