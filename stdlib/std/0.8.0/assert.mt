#@since 0.8.0

defmodule Assert
  deftype Assertion
    #doc
    #| Passes if the value is a String in which the regex finds a match.
    #|
    #|     assert("v1.2").matches(/\d\.\d/)
    def matches(regex : Std.Regex)
      __check(self) do
        (__spec_matches(String, @value) && regex.match?(@value)) ||
          raise %AssertionFailure{@value, regex, "left is a String that matches right"}
      end
    end

    #doc
    #| Passes if the value is no further than `delta` from `number`.
    #|
    #|     assert(0.1 + 0.2).close_to(0.3, 0.001)
    def close_to(number, delta)
      raise __error(:ArgumentError, "Invalid delta: <(delta)> (expected 0 or more)") when delta < 0
      __check(self) do
        @value == number ||
          (@value != nil && (@value - number).abs <= delta) ||
          raise %AssertionFailure{@value, number, "left is within <(delta)> of right"}
      end
    end
  end

  deftype BlockAssertion
    #doc
    #| Passes if the block writes exactly this text to standard output, which
    #| gets none of it.
    #|
    #|     assert{ puts("hi") }.prints("hi\n")
    def prints(text : String)
      printed = nil
      __check(self) do
        printed = __printed_by() { @block(*@arguments_for_call) }
      rescue failure : AssertionFailure
        raise failure
      rescue error
        raise %AssertionFailure{
          __call_text(@arguments_for_call),
          error,
          "expected no error from block",
        }
      end
      __check(self) do
        printed == text || raise __unequal(
          %AssertionFailure{printed, text, "the block prints right"},
          "left",
          [printed],
        )
      end
    end
  end
end
