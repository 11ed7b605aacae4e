#@since 0.7.0

defmodule Std
  #doc
  #| Like `puts`, on standard error. Gives `nil`.
  #|
  #|     warn("skipped a line")
  def warn(*messages)
    STDERR.puts(*messages)
    nil
  end

  #doc
  #| Writes a message to standard error, and ends the program as `exit(1)` does.
  #|
  #|     abort("Usage: report FILE") when ARGV.size > 1
  def abort(message)
    STDERR.puts(message)
    Kernel.exit(1)
  end
end
