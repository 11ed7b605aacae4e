MODULUS = 1000003

def derive(formula, by)
  case formula
  in Integer then 0
  in Symbol then formula == by ? 1 : 0
  in [:neg, u] then [:neg, derive(u, by)]
  in [:add, u, v] then [:add, derive(u, by), derive(v, by)]
  in [:mul, u, v] then [:add, [:mul, derive(u, by), v], [:mul, u, derive(v, by)]]
  in [:pow, u, n] then [:mul, [:mul, n, [:pow, u, n - 1]], derive(u, by)]
  end
end

def rewrite(formula)
  case formula
  in [:neg, 0] then 0
  in [:neg, [:neg, u]] then u
  in [:add, 0, u] then u
  in [:add, u, 0] then u
  in [:add, u, ^u] then [:mul, 2, u]
  in [:mul, 0, _] then 0
  in [:mul, _, 0] then 0
  in [:mul, 1, u] then u
  in [:mul, u, 1] then u
  in [:pow, _, 0] then 1
  in [:pow, u, 1] then u
  in [:pow, [:pow, u, m], n] then [:pow, u, m * n]
  else formula
  end
end

def simplify(formula)
  case formula
  in [operator, *operands] then rewrite([operator, *operands.map { |operand| simplify(operand) }])
  else formula
  end
end

def value_at(formula, point)
  case formula
  in Integer then formula
  in Symbol then point[formula]
  in [:neg, u] then -value_at(u, point) % MODULUS
  in [:add, u, v] then (value_at(u, point) + value_at(v, point)) % MODULUS
  in [:mul, u, v] then value_at(u, point) * value_at(v, point) % MODULUS
  in [:pow, u, n]
    base = value_at(u, point)
    result = 1
    n.times { result = result * base % MODULUS }
    result
  end
end

class Inventor
  LEAVES = [:x, :y, :x, :y, :z, 1, 2, 5].freeze

  def initialize(seed)
    @seed = seed
  end

  def below(limit)
    @seed = @seed * 48271 % 2147483647
    @seed % limit
  end

  def invent(depth)
    return LEAVES[below(LEAVES.size)] if depth == 0
    roll = below(8)
    if roll < 3
      [:add, invent(depth - 1), invent(depth - 1)]
    elsif roll < 6
      [:mul, invent(depth - 1), invent(depth - 1)]
    elsif roll == 6
      [:pow, invent(depth - 1), 2 + below(3)]
    else
      [:neg, invent(depth - 1)]
    end
  end
end

inventor = Inventor.new(2024)
total = 0
(1..ENV["BENCH_N"].to_i).each do |round|
  current = inventor.invent(5)
  place = {x: round, y: round % 13 + 2, z: 7}
  [:x, :y].each do |variable|
    current = simplify(derive(current, variable))
    total = (total * 31 + value_at(current, place)) % MODULUS
  end
end
puts total
