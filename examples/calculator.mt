# Works out the sums on standard input, one to a line. Needs Myst 0.8.0.
# The grammar is a set of clauses that match on the front of a List of tokens.
#
#     myst calculator.mt < data/sums.txt

defmodule Calculator
  OPERATORS = {"+": (&:+), "-": (&:-), "*": (&:*), "/": (&:/)}

  def evaluate(text)
    match sum(text.scan(/[\w.]+|\S/))
      ->([value, []]) { value }
      ->([_, [extra, *_]]) { refuse("`<(extra)>` is left over") }
    end
  end

  # Each rule gives its value, and the tokens that are left.
  private def sum(tokens); more_terms(*product(tokens)); end

  private def more_terms(total, ["+" | "-" =: sign, *tokens])
    [term, rest] = product(tokens)
    more_terms(OPERATORS[sign](total, term), rest)
  end

  private def more_terms(total, rest); [total, rest]; end

  private def product(tokens); more_factors(*factor(tokens)); end

  private def more_factors(total, ["*" | "/" =: sign, *tokens])
    [value, rest] = factor(tokens)
    more_factors(OPERATORS[sign](total, value), rest)
  end

  private def more_factors(total, rest); [total, rest]; end

  private def factor(["-", *tokens])
    [value, rest] = factor(tokens)
    [-value, rest]
  end

  private def factor(["(", *tokens])
    match sum(tokens)
      ->([value, [")", *rest]]) { [value, rest] }
      ->(_) { refuse("a `)` is missing") }
    end
  end

  private def factor([token, *rest]) when value = token.to_f?
    [value, rest]
  end

  private def factor([token, *_]); refuse("`<(token)>` is not a number"); end
  private def factor([]); refuse("a number is missing"); end

  private def refuse(reason); raise %ParseError{reason}; end
end

def answer(line)
  "<(line)> = <(Calculator.evaluate(line))>"
rescue error : ParseError | DivideByZero
  "<(line)>: <(error)>"
end

STDIN.each_line do |line|
  puts(answer(line.strip)) unless line.strip.empty?
end
