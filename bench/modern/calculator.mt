# A tokenizer, a recursive-descent parser and an evaluator.
DIGITS = {<"0">: 0, <"1">: 1, <"2">: 2, <"3">: 3, <"4">: 4, <"5">: 5, <"6">: 6, <"7">: 7, <"8">: 8, <"9">: 9}

deftype Number
  def initialize(@value); end
  def evaluate(x); @value; end
end

deftype Unknown
  def evaluate(x); x; end
end

deftype Operation
  def initialize(@operator, @left, @right); end

  def evaluate(x)
    left = @left.evaluate(x)
    right = @right.evaluate(x)
    match @operator
      ->("+") { left + right }
      ->("-") { left - right }
      ->("*") { left * right % 10007 }
    end
  end
end

def tokenize(text)
  tokens = []
  i = 0
  while i < text.size
    when DIGITS[text[i]]
      value = 0
      while i < text.size && DIGITS[text[i]]
        value = value * 10 + DIGITS[text[i]]
        i += 1
      end
      tokens.push(value)
    when text[i] == " "
      i += 1
    else
      tokens.push(text[i])
      i += 1
    end
  end
  tokens
end

deftype Parser
  def initialize(@tokens); end

  def sum
    node = product
    while @tokens.first == "+" || @tokens.first == "-"
      node = %Operation{@tokens.shift, node, product}
    end
    node
  end

  def product
    node = atom(@tokens.shift)
    while @tokens.first == "*"
      node = %Operation{@tokens.shift, node, atom(@tokens.shift)}
    end
    node
  end

  def atom(value : Integer); %Number{value}; end
  def atom("x"); %Unknown{}; end
  def atom("(")
    node = sum
    @tokens.shift
    node
  end
end

total = 0
%Range{1, ENV["BENCH_N"].to_i}.each do |n|
  tree = %Parser{tokenize("(x + <(n % 91)>) * (x - 17) + 3 * (x * x - (<(n % 13)> + x) * 42) - 1000")}.sum
  %Range{1, 20}.each { |x| total = (total + tree.evaluate(x)) % 1000003 }
end
STDOUT.puts(total)
