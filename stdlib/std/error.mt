#@since 0.7.0

defmodule Std
  #doc
  #| What the language and the library raise, and the supertype for a program's own errors. In a pattern,
  #| `Error{message: text}` takes its message.
  #|
  #|     deftype Timeout : Error; end
  #|     %Timeout{"too slow"}.to_s #=> "too slow"
  deftype Error
    struct {message: self.message}

    #doc
    #| Sets `@message`.
    #|
    #|     %Error{"too slow"}.message #=> "too slow"
    def initialize(message = nil)
      @message = message
    end

    #doc
    #| What went wrong, or else the type's name.
    #|
    #|     %IOError{}.message #=> "IOError"
    def message
      @message || self.type.to_s
    end

    #doc
    #| The text of `message`.
    #|
    #|     %Error{404}.to_s #=> "404"
    def to_s
      "<(self.message)>"
    end
  end

  #doc
  #| There is no such variable, method or constant, or a constant is assigned twice.
  #|
  #|     def fail; 1.nothing; rescue error; error.type; end
  #|     fail #=> NameError
  deftype NameError : Error; end

  #doc
  #| No clause of a function or block matches the arguments.
  #|
  #|     def fail; [1].each{ 0 }; rescue error; error.type; end
  #|     fail #=> NoClauseError
  deftype NoClauseError : Error; end

  #doc
  #| A hard match failed, or `=:` did as a statement.
  #|
  #|     def fail; [a, b] = [1]; rescue error; error.type; end
  #|     fail #=> MatchError
  deftype MatchError : Error; end

  #doc
  #| A built-in was given a value of the wrong type.
  #|
  #|     def fail; 1 + "s"; rescue error; error.type; end
  #|     fail #=> TypeError
  deftype TypeError : Error; end

  #doc
  #| A built-in was given a value that it cannot use.
  #|
  #|     def fail; "x".to_i; rescue error; error.type; end
  #|     fail #=> ArgumentError
  deftype ArgumentError : Error; end

  #doc
  #| An index, Float, Date, Time or Decimal is out of range.
  #|
  #|     def fail; D9999-12-31 + 1; rescue error; error.type; end
  #|     fail #=> RangeError
  deftype RangeError : Error; end

  #doc
  #| A division or modulo by zero.
  #|
  #|     def fail; 1 / 0; rescue error; error.type; end
  #|     fail #=> DivideByZero
  deftype DivideByZero : Error; end

  #doc
  #| A file, socket or process failed.
  #|
  #|     def fail; File.read("."); rescue error; error.type; end
  #|     fail #=> IOError
  deftype IOError : Error; end

  #doc
  #| There is no such file or folder.
  #|
  #|     def fail; File.read("absent.txt"); rescue error; error.type; end
  #|     fail #=> FileNotFound
  deftype FileNotFound : IOError; end

  #doc
  #| JSON, CSV or a required file does not parse.
  #|
  #|     def fail; JSON.parse("[1,"); rescue error; error.type; end
  #|     fail #=> ParseError
  deftype ParseError : Error; end

  #doc
  #| A type lacks a method that it promised with `implements`.
  #|
  #|     deftype Bag; end
  #|     def fail(kind); deftype Sack : <kind>; include Enumerable; end; rescue error; error.type; end
  #|     fail(Bag) #=> ProtocolError
  deftype ProtocolError : Error; end

  #doc
  #| Recursion went past the limit.
  #|
  #|     def endless; 1 + endless; end
  #|     def fail; endless; rescue error; error.type; end
  #|     fail #=> StackOverflow
  deftype StackOverflow : Error; end
end
