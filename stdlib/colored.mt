#@since 0.5.0

#doc
#| Colours text for a terminal, by ANSI codes.
#|
#|     require "stdlib/colored.mt"
#|     Color.colored("ok", :green) #=> "\e[0;32mok\e[0m"
defmodule Color
  #doc
  #| Ends a colour. Each colour's own code is beside it, as in `ANSI_RED`.
  #|
  #|     require "stdlib/colored.mt"
  #|     Color.ANSI_RED + "no" + Color.ANSI_RESET #=> "\e[0;31mno\e[0m"
  ANSI_RESET = "\e[0m"
  ANSI_BLACK = "\e[0;30m"
  ANSI_RED = "\e[0;31m"
  ANSI_GREEN = "\e[0;32m"
  ANSI_YELLOW = "\e[0;33m"
  ANSI_BLUE = "\e[0;34m"
  ANSI_PURPLE = "\e[0;35m"
  ANSI_CYAN = "\e[0;36m"
  ANSI_WHITE = "\e[0;37m"

  def ansi_from_symbol(:black); ANSI_BLACK; end
  def ansi_from_symbol(:red); ANSI_RED; end
  def ansi_from_symbol(:green); ANSI_GREEN; end
  def ansi_from_symbol(:yellow); ANSI_YELLOW; end
  def ansi_from_symbol(:blue); ANSI_BLUE; end
  def ansi_from_symbol(:purple); ANSI_PURPLE; end
  def ansi_from_symbol(:cyan); ANSI_CYAN; end
  def ansi_from_symbol(:white); ANSI_WHITE; end

  #doc
  #| The code for `:black`, `:red`, `:green`, `:yellow`, `:blue`, `:purple`,
  #| `:cyan` or `:white`. Any other name raises.
  #|
  #|     require "stdlib/colored.mt"
  #|     Color.ansi_from_symbol(:red) #=> "\e[0;31m"
  def ansi_from_symbol(name)
    raise __error(:ArgumentError, ":\"<(__brief(name))>\" is not a valid color")
  end

  #doc
  #| The value's `to_s` between a colour's code and `ANSI_RESET`, whatever the
  #| terminal.
  #|
  #|     require "stdlib/colored.mt"
  #|     Color.colored(3, :red) #=> "\e[0;31m3\e[0m"
  def colored(value, color : Symbol)
    "<(Color.ansi_from_symbol(color))><(value)><(ANSI_RESET)>"
  end
end
