#@since 0.8.0

defmodule Spec
  #doc
  #| Runs the block before each example that follows in this `describe`, those of
  #| inner ones too. It shares instance variables with the example.
  #|
  #|     require "stdlib/spec.mt"
  #|     describe("a stack") do
  #|       before{ @stack = [1, 2] }
  #|       it("gives its top"){ assert(@stack.pop).equals(2) }
  #|     end
  def before(&block)
    __spec_add_hook(Spec.describe_stack, :before, block)
  end

  #doc
  #| Runs the block after each example that follows in this `describe`, even one
  #| that fails. The latest `after` runs first.
  #|
  #|     require "stdlib/spec.mt"
  #|     describe("a log") do
  #|       after{ File.delete("log.txt") }
  #|       it("is written"){ File.write("log.txt", "one") }
  #|     end
  #|     File.exists?("log.txt") #=> false
  def after(&block)
    __spec_add_hook(Spec.describe_stack, :after, block)
  end
end
