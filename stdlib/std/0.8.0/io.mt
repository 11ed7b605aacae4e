#@since 0.8.0

defmodule Std
  #doc
  #| Writes the values to standard output, with nothing between them.
  #|
  #|     print("total: ", 3, "\n") #=> nil
  def print(*values)
    STDOUT.print(*values)
  end
end

deftype IO
  #doc
  #| Writes each value's `to_s`, with nothing between them.
  #|
  #|     STDOUT.print("total: ", 3, "\n") #=> nil
  def print(*values)
    self.write(values.join(""))
  end
end
