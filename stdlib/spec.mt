#@since 0.4.0

#@since 0.5.0
require "./colored.mt"
#@since 0.6.0
require "./assert.mt"

#doc
#| Examples that run where they stand. Run directly, the first failure ends the
#| program; under `myst --test`, every example runs.
#|
#|     require "stdlib/spec.mt"
#|     Spec.describe("sums") do
#|       Spec.it("adds"){ 1 + 1 }
#|     end
defmodule Spec
  #@since 0.5.0
  describe_stack = []

  #doc
  #| A failure with what was expected and what was found.
  #|
  #|     require "stdlib/spec.mt"
  #|     %Spec.AssertionFailure{2, 3}.got #=> 3
  deftype AssertionFailure
    #doc
    #| Keeps both values.
    #|
    #|     %Spec.AssertionFailure{2, 3}
    def initialize(@expected, @got)
    end

    #doc
    #| What the check wanted.
    #|
    #|     require "stdlib/spec.mt"
    #|     %Spec.AssertionFailure{2, 3}.expected #=> 2
    def expected
      @expected
    end

    #doc
    #| What the check found.
    #|
    #|     require "stdlib/spec.mt"
    #|     %Spec.AssertionFailure{2, 3}.got #=> 3
    def got
      @got
    end

    #doc
    #| Three lines: a heading, `expected` and `got`.
    #|
    #|     require "stdlib/spec.mt"
    #|     %Spec.AssertionFailure{2, 3}.to_s.lines[1] #=> "    Expected: 2"
    def to_s
      [expected, got] = __brief_pair("<(@expected)>", "<(@got)>")
      "Assertion failed.\n    Expected: <(expected)>\n         Got: <(got)>\n"
    end
  end

  #@until 0.6.0
  #doc
  #| The checks. Each gives `nil`, or raises an AssertionFailure.
  #|
  #|     include Spec.DSL
  #|     it("adds"){ assert(1 + 1 == 2) }
  defmodule DSL
    #doc
    #| Fails the example unless the value is truthy.
    #|
    #|     assert(1 + 1 == 2)
    def assert(value)
      unless value
        raise %AssertionFailure{true, value}
      end
    end

    #doc
    #| Fails the example if the value is truthy.
    #|
    #|     refute(1 == 2)
    def refute(value)
      when value
        raise %AssertionFailure{false, value}
      end
    end

    #doc
    #| Fails the example unless the block raises.
    #|
    #|     expect_raises{ 1 / 0 }
    def expect_raises(&block)
      block()
      raise %AssertionFailure{"Any Error", "no error"}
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
      raise %AssertionFailure{expected, "no error"}
    rescue error
      when finished
        raise error
      unless __spec_matches(expected, error)
        raise %AssertionFailure{expected, error}
      end
    end
  end

  #@since 0.5.0
  #@until 0.6.0
  include DSL

  #@since 0.5.0
  #doc
  #| One `describe`, as it stands in `Spec.describe_stack` while its block runs.
  #|
  #|     require "stdlib/spec.mt"
  #|     describe("sums"){ nil }.type #=> DescribeContainer
  deftype DescribeContainer
    #doc
    #| Opens nothing yet.
    #|
    #|     %Spec.DescribeContainer{"sums"}
    def initialize(@name : String)
    end

    #doc
    #| The name, as it was given.
    #|
    #|     require "stdlib/spec.mt"
    #|     describe("sums"){ nil }.name #=> "sums"
    def name
      @name
    end

    #doc
    #| The names in `Spec.describe_stack` up to `index`, then `text`, joined by
    #| spaces.
    #|
    #|     require "stdlib/spec.mt"
    #|     describe("sums"){ break Spec.describe_stack[0].get_path("adds", 0) } #=> "sums adds"
    def get_path(text, index)
      path = ""
      position = 0
      while position <= index && position < Spec.describe_stack.size
        path += "<(Spec.describe_stack[position].name)> "
        position += 1
      end
      "<(path)><(text)>"
    end
  end

  #doc
  #| One example, as `it` makes it.
  #|
  #|     require "stdlib/spec.mt"
  #|     %Spec.SingleSpec{"adds"}.name #=> "adds"
  deftype SingleSpec
    #doc
    #| Runs nothing yet.
    #|
    #|     %Spec.SingleSpec{"adds"}
    def initialize(@name : String)
    end

    #doc
    #| The name, as it was given.
    #|
    #|     require "stdlib/spec.mt"
    #|     %Spec.SingleSpec{"adds"}.name #=> "adds"
    def name
      @name
    end

    #@until 0.5.0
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

    #@since 0.5.0
    #doc
    #| Runs the block as this example. A pass writes a dot; a failure is written
    #| with its path, and ends the program.
    #|
    #|     require "stdlib/spec.mt"
    #|     %Spec.SingleSpec{"adds"}.run{ 1 + 1 } #=> nil
    def run(&block)
      path = ""
      __each(Spec.describe_stack) { |group| path += "<(group.name)> " }
      path += @name
      when __spec_has_runner()
        return __spec_hand_to_runner(self, path, block)
      end

      block()
      STDOUT.print(when __spec_uses_color(); Color.colored(".", :green); else; "."; end)
      nil
    rescue error
      #@since 0.7.0
      place = __spec_failure_place(error)
      when __spec_uses_color()
        STDOUT.print(
          "\n\n<(Color.colored("  <(path)>", :red))>\n<(Color.colored("    <(error)>", :red))>\n\n",
        )
      else
        STDOUT.print("\n\n  <(path)>\n    <(error)>\n\n")
      end
      #@since 0.7.0
      STDERR.puts("Failed at <(place)>") when place
      #@since 0.7.0
      __each(__spec_failure_hints(error)) { |hint| STDERR.puts("Hint: <(hint)>") }
      exit(1)
    end
  end

  #@until 0.5.0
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

  #@since 0.5.0
  #doc
  #| Groups examples under a name, which starts each one's path. Gives the
  #| DescribeContainer.
  #|
  #|     require "stdlib/spec.mt"
  #|     describe("sums"){ it("adds"){ 1 + 1 } }.name #=> "sums"
  def describe(name, &block)
    group = nil
    group = %DescribeContainer{name}
    Spec.describe_stack.push(group)
    block()
    group
  ensure
    group && Spec.describe_stack.pop
  end

  #doc
  #| An example, which runs at once.
  #|
  #|     require "stdlib/spec.mt"
  #|     it("adds"){ 1 + 1 } #=> nil
  def it(name, &block)
    #@since 0.8.0
    block = __spec_with_hooks(Spec.describe_stack, block)
    %SingleSpec{name}.run(&block)
  end

  #doc
  #| An example named `unnamed`.
  #|
  #|     require "stdlib/spec.mt"
  #|     it{ 1 + 1 } #=> nil
  def it(&block)
    #@since 0.8.0
    block = __spec_with_hooks(Spec.describe_stack, block)
    %SingleSpec{"unnamed"}.run(&block)
  end

  #doc
  #| An example that is yet to be written. `myst --test` counts it as pending;
  #| run directly, it passes.
  #|
  #|     require "stdlib/spec.mt"
  #|     it("is yet to be written") #=> nil
  def it(name)
    %SingleSpec{name}.run { __spec_mark_pending() }
  end
end

#@since 0.8.0
require "./std/0.8.0/spec.mt"

#@since 0.5.0
include Spec
