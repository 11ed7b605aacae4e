#@since 0.6.0

#doc
#| Checks for tests. `assert` builds an assertion, and its methods check it.
#|
#|     require "stdlib/assert.mt"
#|     assert(1 + 1).equals(2).type #=> Assertion
defmodule Assert
  #doc
  #| What a failed check raises.
  #|
  #|     require "stdlib/assert.mt"
  #|     %Assert.AssertionFailure{1, 2, "differs"}.left #=> 1
  deftype AssertionFailure
    #doc
    #| A failure without a message.
    #|
    #|     %Assert.AssertionFailure{1, 2}
    def initialize(@left, @right)
      @message = ""
    end

    #doc
    #| A failure that says what was expected.
    #|
    #|     %Assert.AssertionFailure{1, 2, "differs"}
    def initialize(@left, @right, @message : String)
    end

    #doc
    #| What was checked.
    #|
    #|     require "stdlib/assert.mt"
    #|     %Assert.AssertionFailure{1, 2, "differs"}.left #=> 1
    def left
      @left
    end

    #doc
    #| What it was checked against.
    #|
    #|     require "stdlib/assert.mt"
    #|     %Assert.AssertionFailure{1, 2, "differs"}.right #=> 2
    def right
      @right
    end

    #doc
    #| Three lines: the message, `left` and `right`.
    #|
    #|     require "stdlib/assert.mt"
    #|     %Assert.AssertionFailure{1, 2, "differs"}.to_s.lines[1] #=> "     left: 1"
    def to_s
      [left, right] = __brief_pair("<(@left)>", "<(@right)>")
      "Assertion failed: `<(@message)>`\n     left: <(left)>\n    right: <(right)>\n"
    end
  end

  #doc
  #| The checks on a value. Each gives the assertion, or raises an
  #| AssertionFailure.
  #|
  #|     require "stdlib/assert.mt"
  #|     assert(3).greater_than(1).less_than(5).type #=> Assertion
  deftype Assertion
    #doc
    #| Checks nothing yet.
    #|
    #|     %Assert.Assertion{3}.equals(3)
    def initialize(@value)
      __assertion_built(self)
    end

    #doc
    #| Passes unless the value is `nil` or `false`.
    #|
    #|     assert(0).is_truthy
    def is_truthy
      __check(self) { @value || raise %AssertionFailure{@value, true, "truthy"} }
    end

    #doc
    #| Passes if the value is `nil` or `false`.
    #|
    #|     assert(nil).is_falsey
    def is_falsey
      __check(self) { @value && raise %AssertionFailure{@value, false, "falsey"} }
    end

    #doc
    #| Passes if the value is `true` itself.
    #|
    #|     assert(1 < 2).is_true
    def is_true
      __check(self) { @value == true || raise %AssertionFailure{@value, true, "exactly true"} }
    end

    #doc
    #| Passes if the value is `false` itself.
    #|
    #|     assert(1 > 2).is_false
    def is_false
      __check(self) { @value == false || raise %AssertionFailure{@value, false, "exactly false"} }
    end

    #doc
    #| Passes if the value is `nil`.
    #|
    #|     assert([].first).is_nil
    def is_nil
      __check(self) { @value == nil || raise %AssertionFailure{@value, nil, "nil"} }
    end

    #doc
    #| Passes unless the value is `nil`.
    #|
    #|     assert(false).is_not_nil
    def is_not_nil
      __check(self) { @value != nil || raise %AssertionFailure{@value, nil, "not nil"} }
    end

    #doc
    #| Passes if the value is equal to `other`.
    #|
    #|     assert(1 + 1).equals(2)
    def equals(other)
      __check(self) do
        @value == other ||
          raise __unequal(%AssertionFailure{@value, other, "left == right"}, "left", [@value])
      end
    end

    #doc
    #| The same as `equals`.
    #|
    #|     assert(1 + 1) == 2
    def ==(other)
      self.equals(other)
    end

    #doc
    #| Passes if the value is not equal to `other`.
    #|
    #|     assert(1).does_not_equal(2)
    def does_not_equal(other)
      __check(self) { @value != other || raise %AssertionFailure{@value, other, "left != right"} }
    end

    #doc
    #| The same as `does_not_equal`.
    #|
    #|     assert(1) != 2
    def !=(other)
      self.does_not_equal(other)
    end

    #doc
    #| Passes if the value is below `other`.
    #|
    #|     assert(1).less_than(2)
    def less_than(other)
      __check(self) { @value < other || raise %AssertionFailure{@value, other, "left < right"} }
    end

    #doc
    #| The same as `less_than`.
    #|
    #|     assert(1) < 2
    def <(other)
      self.less_than(other)
    end

    #doc
    #| Passes if the value is at most `other`.
    #|
    #|     assert(2).less_or_equal(2)
    def less_or_equal(other)
      __check(self) { @value <= other || raise %AssertionFailure{@value, other, "left <= right"} }
    end

    #doc
    #| The same as `less_or_equal`.
    #|
    #|     assert(2) <= 2
    def <=(other)
      self.less_or_equal(other)
    end

    #doc
    #| Passes if the value is above `other`.
    #|
    #|     assert(2).greater_than(1)
    def greater_than(other)
      __check(self) { @value > other || raise %AssertionFailure{@value, other, "left > right"} }
    end

    #doc
    #| The same as `greater_than`.
    #|
    #|     assert(2) > 1
    def >(other)
      self.greater_than(other)
    end

    #doc
    #| Passes if the value is at least `other`.
    #|
    #|     assert(2).greater_or_equal(2)
    def greater_or_equal(other)
      __check(self) { @value >= other || raise %AssertionFailure{@value, other, "left >= right"} }
    end

    #doc
    #| The same as `greater_or_equal`.
    #|
    #|     assert(2) >= 2
    def >=(other)
      self.greater_or_equal(other)
    end

    #doc
    #| Passes if the value lies between the bounds, or on one.
    #|
    #|     assert(3).between(1, 5)
    def between(low, high)
      __check(self) do
        (low <= @value && @value <= high) ||
          raise %AssertionFailure{@value, [low, high], "lower <= value <= upper"}
      end
    end

    #@since 0.6.1
    #doc
    #| Passes if an element of the value is equal to `value`.
    #|
    #|     assert([1, 2]).includes(2)
    def includes(value)
      seen = []
      message = "value does not include the requested element"
      __check(self) do
        @value.any? { |element| seen.push(element); element == value } ||
          raise __unequal(%AssertionFailure{@value, value, message}, "element", seen)
      end
    end

    #@since 0.6.1
    #doc
    #| Passes if the value would pass `kind` as a restriction.
    #|
    #|     assert([1]).is_a(Enumerable)
    def is_a(kind)
      __check(self) do
        unless __spec_matches(kind, @value)
          failure = %AssertionFailure{
            __lineage_text(@value),
            kind,
            "value is not an instance or subtype of <(kind)>",
          }
          raise __unequal(failure, "type", [__type_of(@value)])
        end
      end
    end
  end

  #doc
  #| The checks on a block, which each of them calls anew.
  #|
  #|     require "stdlib/assert.mt"
  #|     assert{ 1 + 1 }.succeeds.returns(2).type #=> BlockAssertion
  deftype BlockAssertion
    #doc
    #| Calls nothing yet.
    #|
    #|     %Assert.BlockAssertion{fn ->() { 1 } end}.returns(1)
    def initialize(@block)
      @arguments_for_call = []
      __assertion_built(self)
    end

    #doc
    #| Sets the arguments with which later checks call the block.
    #|
    #|     assert{ |a, b| a + b }.called_with_arguments(1, 2).returns(3)
    def called_with_arguments(*arguments)
      @arguments_for_call = arguments
      self
    end

    #doc
    #| Passes if the block does not raise.
    #|
    #|     assert{ 1 / 1 }.succeeds
    def succeeds
      __check(self) do
        @block(*@arguments_for_call)
      rescue error
        raise %AssertionFailure{
          __call_text(@arguments_for_call),
          error,
          "expected no error from block",
        }
      end
    end

    #doc
    #| Passes if the block gives a value that is equal to `expected`.
    #|
    #|     assert{ 1 + 1 }.returns(2)
    def returns(expected)
      result = nil
      __check(self) do
        result = @block(*@arguments_for_call)
      rescue error
        raise %AssertionFailure{
          __call_text(@arguments_for_call),
          error,
          "expected no error from block",
        }
      end
      message = "return value from block did not match expected value"
      __check(self) do
        result == expected || raise __unequal(
          %AssertionFailure{__call_text(@arguments_for_call), expected, message},
          "result",
          [result],
        )
      end
    end

    #doc
    #| Passes if the block raises anything but an AssertionFailure.
    #|
    #|     assert{ 1 / 0 }.raises
    def raises
      __check(self) do
        @block(*@arguments_for_call)
        raise %AssertionFailure{
          __call_text(@arguments_for_call),
          "any error",
          "expected the block to raise an error",
        }
      rescue failure : AssertionFailure
        raise failure
      rescue
        nil
      end
    end

    #doc
    #| Passes if the block raises `expected`, or an error of that type.
    #|
    #|     assert{ raise :empty }.raises(:empty)
    def raises(expected)
      finished = false
      __check(self) do
        @block(*@arguments_for_call)
        finished = true
      rescue <expected>
        nil
      rescue failure : AssertionFailure
        raise failure
      rescue error
        raise __unequal(
          %AssertionFailure{expected, error, "error from block did not match expected"},
          "left",
          [expected],
        )
      end
      message = "expected the block to raise an error"
      __check(self) {
        finished && raise %AssertionFailure{__call_text(@arguments_for_call), expected, message}
      }
    end
  end
end

#doc
#| An assertion on a value. Nothing is checked until one of its methods is
#| called.
#|
#|     require "stdlib/assert.mt"
#|     assert(1 + 1).equals(2).type #=> Assertion
def assert(value)
  %Assert.Assertion{value}
end

#doc
#| An assertion on what a block gives or raises.
#|
#|     require "stdlib/assert.mt"
#|     assert{ 1 / 0 }.raises.type #=> BlockAssertion
def assert(&block)
  %Assert.BlockAssertion{block}
end

#@since 0.8.0
require "./std/0.8.0/assert.mt"
