# Works out the sums on standard input, one to a line, up to the first empty line. Runs on Myst 0.6.2.
# The grammar is a set of clauses that match on the front of a List of tokens.
#
#     myst calculator.mt < data/sums.txt

def tokenize(line)
  spaced = ["+", "-", "*", "/", "(", ")"].reduce(line){ |text, sign| text.split(sign).join(" <(sign)> ") }
  spaced.strip.split.select{ |token| !token.empty? }
end

# Each rule gives its value, and the tokens that are left.
defmodule Grammar
  def sum(tokens); more_terms(*product(tokens)); end

  def more_terms(total, ["+", *tokens])
    [term, rest] =: product(tokens)
    more_terms(total + term, rest)
  end

  def more_terms(total, ["-", *tokens])
    [term, rest] =: product(tokens)
    more_terms(total - term, rest)
  end

  def more_terms(total, rest); [total, rest]; end

  def product(tokens); more_factors(*factor(tokens)); end

  def more_factors(total, ["*", *tokens])
    [value, rest] =: factor(tokens)
    more_factors(total * value, rest)
  end

  def more_factors(total, ["/", *tokens])
    [value, rest] =: factor(tokens)
    more_factors(total / value, rest)
  end

  def more_factors(total, rest); [total, rest]; end

  def factor([]); raise "a number is missing"; end

  def factor(["-", *tokens])
    [value, rest] =: factor(tokens)
    [-value, rest]
  end

  def factor(["(", *tokens])
    match sum(tokens)
      ->([value, [")", *rest]]) { [value, rest] }
      ->(_) { raise "a `)` is missing" }
    end
  end

  def factor([token, *rest])
    [token.to_f, rest]
  rescue
    raise "`<(token)>` is not a number"
  end
end

def answer(line)
  match Grammar.sum(tokenize(line))
    ->([value, []]) { "<(line)> = <(value)>" }
    ->([_, [extra, *_]]) { raise "`<(extra)>` is left over" }
  end
rescue problem
  "<(line)>: <(problem)>"
end

until (input = STDIN.gets.strip).empty?
  STDOUT.puts(answer(input))
end
