#@since 0.7.0

defmodule Std
  deftype Decimal
    #doc
    #| How many digits it keeps after the point. A subtype may give another number.
    #|
    #|     deftype Grams : Decimal; defstatic places; 0; end; end
    #|     12.7 Grams #=> 13
    defstatic places
      2
    end

    #doc
    #| `nil` for no bounds. A subtype may give `[lowest, highest]`, and a value outside them raises `RangeError`.
    #|
    #|     deftype Percent : Decimal; defstatic range; [0, 100]; end; end
    #|     100.004 Percent #=> 100.00
    defstatic range
      nil
    end

    #doc
    #| `:half_even`. A subtype may give `:half_up` or `:up` (away from zero), `:down` (toward it), `:floor` or `:ceiling`.
    #|
    #|     deftype Price : Decimal; defstatic rounding; :half_up; end; end
    #|     [0.125 Price, 0.125 Decimal] #=> [0.13, 0.12]
    defstatic rounding
      :half_even
    end

    #doc
    #| Without its sign.
    #|
    #|     (-1.5 Decimal).abs #=> 1.50
    def abs
      return -self when self < 0
      self
    end

    #doc
    #| Whether it is zero.
    #|
    #|     0.001 Decimal.zero? #=> true
    def zero?
      self == 0
    end
  end
end
