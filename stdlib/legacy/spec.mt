#@since 0.2.0
#@until 0.4.0

#doc
#| Examples that run where they stand. The first failure ends the program.
#|
#|     require "stdlib/spec.mt"
#|     include Spec
#|     describe("sums") do
#|       it("adds"){ assert(1 + 1 == 2) }
#|     end
defmodule Spec
  #doc
  #| What a failed check raises.
  #|
  #|     raise %<Spec.AssertionFailure>{"adds", 2, 3}
  deftype AssertionFailure
    #doc
    #| A failure of the example `name`.
    #|
    #|     %<Spec.AssertionFailure>{"adds", 2, 3}
    def initialize(@name : String, @expected, @got)
    end

    #doc
    #| The example's name.
    #|
    #|     failure.name
    def name
      @name
    end

    #doc
    #| What the check wanted.
    #|
    #|     failure.expected
    def expected
      @expected
    end

    #doc
    #| What the check found.
    #|
    #|     failure.got
    def got
      @got
    end

    #doc
    #| Three lines: the name, `expected` and `got`.
    #|
    #|     IO.puts(failure.to_s)
    def to_s
      [expected, got] = __brief_pair("<(@expected)>", "<(@got)>")
      "Assertion failed: <(@name)>.\n    Expected: <(expected)>\n         Got: <(got)>\n"
    end
  end

  #doc
  #| One example. It is `self` in its block, which so finds the checks.
  #|
  #|     %<Spec.SingleSpec>{"adds"}.run{ assert(1 + 1 == 2) }
  deftype SingleSpec
    #doc
    #| Runs nothing yet.
    #|
    #|     %<Spec.SingleSpec>{"adds"}
    def initialize(@name : String)
    end

    #doc
    #| The name, as it was given.
    #|
    #|     it("adds"){ IO.puts(self.name) }
    def name
      @name
    end

    #@until 0.3.0
    #doc
    #| Runs the block as this example. A pass writes a dot; a failure is
    #| written, and ends the program.
    #|
    #|     %<Spec.SingleSpec>{"adds"}.run{ 1 + 1 }
    def run(&block)
      when __spec_has_runner()
        return __spec_hand_to_runner(self, @name, block)
      end
      block()
      IO.puts(".")
    rescue error : AssertionFailure
      IO.puts(error)
      exit(1)
    end

    #@since 0.3.0
    #doc
    #| Runs the block as this example. A pass writes a dot; a failure is
    #| written, and ends the program.
    #|
    #|     %<Spec.SingleSpec>{"adds"}.run{ 1 + 1 }
    def run(&block)
      when __spec_has_runner()
        return __spec_hand_to_runner(self, @name, block)
      end
      block()
      IO.print(".")
    rescue error
      IO.puts(error)
      exit(1)
    end

    #doc
    #| Fails the example unless the value is truthy.
    #|
    #|     assert(1 + 1 == 2)
    def assert(value)
      unless value
        raise %AssertionFailure{@name, true, value}
      end
    end

    #@since 0.3.0
    #doc
    #| Fails the example if the value is truthy.
    #|
    #|     refute(1 == 2)
    def refute(value)
      when value
        raise %AssertionFailure{@name, false, value}
      end
    end

    #doc
    #| Fails the example unless the block raises.
    #|
    #|     expect_raises{ 1 / 0 }
    def expect_raises(&block)
      block()
      raise %AssertionFailure{@name, "Any Error", "no error"}
    rescue failure : AssertionFailure
      raise failure
    rescue
      nil
    end

    #doc
    #| Fails the example unless the block raises `expected`, or an error of that
    #| type.
    #|
    #|     expect_raises("empty"){ raise "empty" }
    def expect_raises(expected, &block)
      finished = false
      block()
      finished = true
      raise %AssertionFailure{@name, expected, "no error"}
    rescue error
      when finished
        raise error
      unless __spec_matches(expected, error)
        raise %AssertionFailure{@name, expected, error}
      end
    end
  end

  #doc
  #| Groups examples: runs the block, and gives its value.
  #|
  #|     describe("sums"){ it("adds"){ 1 + 1 } }
  def describe(name, &block)
    __spec_enter(name)
    block()
  ensure
    __spec_leave()
  end

  #doc
  #| An example, which runs at once.
  #|
  #|     it("adds"){ 1 + 1 }
  def it(name, &block)
    %SingleSpec{name}.run(&block)
  end

  #doc
  #| An example named `unnamed`.
  #|
  #|     it{ 1 + 1 }
  def it(&block)
    %SingleSpec{"unnamed"}.run(&block)
  end

  #doc
  #| An example that is yet to be written. `myst --test` counts it as pending;
  #| run directly, it passes.
  #|
  #|     it("is yet to be written")
  def it(name)
    %SingleSpec{name}.run { __spec_mark_pending() }
  end
end
