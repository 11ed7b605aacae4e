#@since 0.8.0

defmodule Std
  #doc
  #| A wait went on for longer than its `timeout:`. The socket, child or task stays usable.
  #|
  #|     %TimeoutError{"too slow"}.message #=> "too slow"
  deftype TimeoutError : Error; end

  #doc
  #| The task that was waited for has been cancelled.
  #|
  #|     %Cancelled{}.message #=> "Cancelled"
  deftype Cancelled : Error; end
end
