#@since 0.8.0

defmodule Std
  deftype Bytes
    include Enumerable

    #doc
    #| Whether it has no bytes.
    #|
    #|     %Bytes{0}.empty? #=> true
    def empty?
      self.size == 0
    end
  end
end
