DIGITS = {"0" => 0, "1" => 1, "2" => 2, "3" => 3, "4" => 4, "5" => 5, "6" => 6, "7" => 7, "8" => 8, "9" => 9}

class Number
  def initialize(value); @value = value; end
  def evaluate(x); @value; end
end

class Unknown
  def evaluate(x); x; end
end

class Operation
  def initialize(operator, left, right); @operator, @left, @right = operator, left, right; end

  def evaluate(x)
    left = @left.evaluate(x)
    right = @right.evaluate(x)
    case @operator
    when "+" then left + right
    when "-" then left - right
    when "*" then left * right % 10007
    end
  end
end

def tokenize(text)
  tokens = []
  i = 0
  while i < text.size
    if DIGITS[text[i]]
      value = 0
      while i < text.size && DIGITS[text[i]]
        value = value * 10 + DIGITS[text[i]]
        i += 1
      end
      tokens.push(value)
    elsif text[i] == " "
      i += 1
    else
      tokens.push(text[i])
      i += 1
    end
  end
  tokens
end

class Parser
  def initialize(tokens); @tokens = tokens; end

  def sum
    node = product
    node = Operation.new(@tokens.shift, node, product) while @tokens.first == "+" || @tokens.first == "-"
    node
  end

  def product
    node = atom(@tokens.shift)
    node = Operation.new(@tokens.shift, node, atom(@tokens.shift)) while @tokens.first == "*"
    node
  end

  def atom(token)
    return Number.new(token) if token.is_a?(Integer)
    return Unknown.new if token == "x"
    node = sum
    @tokens.shift
    node
  end
end

total = 0
(1..ENV["BENCH_N"].to_i).each do |n|
  tree = Parser.new(tokenize("(x + #{n % 91}) * (x - 17) + 3 * (x * x - (#{n % 13} + x) * 42) - 1000")).sum
  (1..20).each { |x| total = (total + tree.evaluate(x)) % 1000003 }
end
puts(total)
