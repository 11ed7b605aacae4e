# Tokenizing and parsing a small language, then walking its tree of nodes with variables in Maps.
SOURCE = [
  "def gcd a b = if b < 1 then a else gcd ( b , a % b ) ;",
  "def steps n = if n < 2 then 0 else 1 + steps ( if n % 2 < 1 then n / 2 else 3 * n + 1 ) ;",
  "def power b e = if e < 1 then 1 else",
  "let half = power ( b * b % 10007 , e / 2 ) in if e % 2 < 1 then half else half * b % 10007 ;",
  "def main x = let y = power ( x % 97 + 2 , x ) in ( steps ( x % 500 + 1 ) + gcd ( x , y ) ) * 3 - y / 7 ;"
].join(" ")
PRECEDENCE = {<"<">: 1, <"+">: 2, <"-">: 2, <"*">: 3, <"/">: 3, <"%">: 3}
OPERATORS = {<"<">: :less, <"+">: :add, <"-">: :sub, <"*">: :mul, <"/">: :div, <"%">: :mod}

deftype Literal
  def initialize(@value); end
  def evaluate(env); @value; end
end

deftype Variable
  def initialize(@name); end
  def evaluate(env); env[@name]; end
end

deftype Binary
  def initialize(@operator, @left, @right); end
  def evaluate(env); apply(@operator, @left.evaluate(env), @right.evaluate(env)); end
  def apply(:less, a, b); a < b; end
  def apply(:add, a, b); a + b; end
  def apply(:sub, a, b); a - b; end
  def apply(:mul, a, b); a * b; end
  def apply(:div, a, b); a / b; end
  def apply(:mod, a, b); a % b; end
end

deftype Conditional
  def initialize(@test, @yes, @no); end
  def evaluate(env)
    when @test.evaluate(env); @yes.evaluate(env)
    else; @no.evaluate(env)
    end
  end
end

deftype Let
  def initialize(@name, @value, @body); end
  def evaluate(env); @body.evaluate(env + {<@name>: @value.evaluate(env)}); end
end

deftype Call
  def initialize(@functions, @name, @arguments); end
  def evaluate(env)
    [parameters, body] =: @functions[@name]
    frame = {}
    @arguments.each { |argument| frame[parameters[frame.size]] = argument.evaluate(env) }
    body.evaluate(frame)
  end
end

deftype Parser
  def initialize(source)
    @tokens = source.split(" ")
    @functions = {}
  end

  def program
    while accept("def")
      name = @tokens.shift
      parameters = []
      until accept("=")
        parameters.push(@tokens.shift)
      end
      @functions[name] = [parameters, ended_by(";")]
    end
    %Call{@functions, "main", [%Variable{"input"}]}
  end

  def accept(text); @tokens[0] == text && @tokens.shift; end
  def expect(text); accept(text) || raise "expected <(text)>"; end
  def ended_by(text)
    node = expression(1)
    expect(text)
    node
  end

  def expression(lowest)
    node = operand(@tokens.shift)
    while (PRECEDENCE[@tokens[0]] || 0) >= lowest
      sign = @tokens.shift
      node = %Binary{OPERATORS[sign], node, expression(PRECEDENCE[sign] + 1)}
    end
    node
  end

  def operand("("); ended_by(")"); end
  def operand("if"); %Conditional{ended_by("then"), ended_by("else"), expression(1)}; end
  def operand("let")
    name = @tokens.shift
    expect("=")
    %Let{name, ended_by("in"), expression(1)}
  end
  def operand(token)
    when "0123456789".includes?(token[0])
      %Literal{token.to_i}
    when accept("(")
      arguments = [expression(1)]
      while accept(",")
        arguments.push(expression(1))
      end
      expect(")")
      %Call{@functions, token, arguments}
    else
      %Variable{token}
    end
  end
end

total = 0
%Range{1, ENV["BENCH_N"].to_i}.each do |round|
  tree = %Parser{SOURCE}.program
  10.times { total = (total * 31 + tree.evaluate({<"input">: total + round})) % 1000003 }
end
STDOUT.puts(total)
