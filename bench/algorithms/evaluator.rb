# frozen_string_literal: true

SOURCE = [
  "def gcd a b = if b < 1 then a else gcd ( b , a % b ) ;",
  "def steps n = if n < 2 then 0 else 1 + steps ( if n % 2 < 1 then n / 2 else 3 * n + 1 ) ;",
  "def power b e = if e < 1 then 1 else",
  "let half = power ( b * b % 10007 , e / 2 ) in if e % 2 < 1 then half else half * b % 10007 ;",
  "def main x = let y = power ( x % 97 + 2 , x ) in ( steps ( x % 500 + 1 ) + gcd ( x , y ) ) * 3 - y / 7 ;"
].join(" ")
PRECEDENCE = {"<" => 1, "+" => 2, "-" => 2, "*" => 3, "/" => 3, "%" => 3}
OPERATORS = {"<" => :less, "+" => :add, "-" => :sub, "*" => :mul, "/" => :div, "%" => :mod}

class Literal
  def initialize(value)
    @value = value
  end

  def evaluate(env) = @value
end

class Variable
  def initialize(name)
    @name = name
  end

  def evaluate(env) = env[@name]
end

class Binary
  def initialize(operator, left, right)
    @operator, @left, @right = operator, left, right
  end

  def evaluate(env) = apply(@operator, @left.evaluate(env), @right.evaluate(env))

  def apply(operator, a, b)
    case operator
    when :less then a < b
    when :add then a + b
    when :sub then a - b
    when :mul then a * b
    when :div then a / b
    when :mod then a % b
    end
  end
end

class Conditional
  def initialize(test, yes, no)
    @test, @yes, @no = test, yes, no
  end

  def evaluate(env) = @test.evaluate(env) ? @yes.evaluate(env) : @no.evaluate(env)
end

class Let
  def initialize(name, value, body)
    @name, @value, @body = name, value, body
  end

  def evaluate(env) = @body.evaluate(env.merge(@name => @value.evaluate(env)))
end

class Call
  def initialize(functions, name, arguments)
    @functions, @name, @arguments = functions, name, arguments
  end

  def evaluate(env)
    parameters, body = @functions[@name]
    frame = {}
    @arguments.each { |argument| frame[parameters[frame.size]] = argument.evaluate(env) }
    body.evaluate(frame)
  end
end

class Parser
  def initialize(source)
    # A Hash copies each String key that is not frozen, which Myst's immutable Strings never need.
    @tokens = source.split.each(&:freeze)
    @functions = {}
  end

  def program
    while accept("def")
      name = @tokens.shift
      parameters = []
      parameters.push(@tokens.shift) until accept("=")
      @functions[name] = [parameters, ended_by(";")]
    end
    Call.new(@functions, "main", [Variable.new("input")])
  end

  def accept(text) = @tokens[0] == text && @tokens.shift
  def expect(text) = accept(text) || raise("expected #{text}")

  def ended_by(text)
    node = expression(1)
    expect(text)
    node
  end

  def expression(lowest)
    node = operand(@tokens.shift)
    while (PRECEDENCE[@tokens[0]] || 0) >= lowest
      sign = @tokens.shift
      node = Binary.new(OPERATORS[sign], node, expression(PRECEDENCE[sign] + 1))
    end
    node
  end

  def operand(token)
    case token
    when "(" then ended_by(")")
    when "if" then Conditional.new(ended_by("then"), ended_by("else"), expression(1))
    when "let"
      name = @tokens.shift
      expect("=")
      Let.new(name, ended_by("in"), expression(1))
    else
      if "0123456789".include?(token[0])
        Literal.new(token.to_i)
      elsif accept("(")
        arguments = [expression(1)]
        arguments.push(expression(1)) while accept(",")
        expect(")")
        Call.new(@functions, token, arguments)
      else
        Variable.new(token)
      end
    end
  end
end

total = 0
(1..ENV["BENCH_N"].to_i).each do |round|
  tree = Parser.new(SOURCE).program
  10.times { total = (total * 31 + tree.evaluate({"input" => total + round})) % 1000003 }
end
puts total
