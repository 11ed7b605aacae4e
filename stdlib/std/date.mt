#@since 0.7.0

defmodule Std
  deftype Date
    #doc
    #| The date on the local clock.
    #|
    #|     Date.today > D2017-01-01 #=> true
    defstatic today
      now = Time.now
      %<self>{now.year, now.month, now.day}
    end

    #doc
    #| The next day.
    #|
    #|     D2020-02-28.successor #=> 2020-02-29
    def successor
      self + 1
    end

    #doc
    #| The day before.
    #|
    #|     D2021-03-01.predecessor #=> 2021-02-28
    def predecessor
      self - 1
    end
  end
end
