# Building and matching short Lists: formulas are differentiated, simplified and evaluated.
MODULUS = 1000003

def derive(_ : Integer, _); 0; end
def derive(name : Symbol, <name>); 1; end
def derive(_ : Symbol, _); 0; end
def derive([:neg, u], by); [:neg, derive(u, by)]; end
def derive([:add, u, v], by); [:add, derive(u, by), derive(v, by)]; end
def derive([:mul, u, v], by); [:add, [:mul, derive(u, by), v], [:mul, u, derive(v, by)]]; end
def derive([:pow, u, n], by); [:mul, [:mul, n, [:pow, u, n - 1]], derive(u, by)]; end

def rewrite(formula)
  match formula
    ->([:neg, 0]) { 0 }
    ->([:neg, [:neg, u]]) { u }
    ->([:add, 0, u]) { u }
    ->([:add, u, 0]) { u }
    ->([:add, u, <u>]) { [:mul, 2, u] }
    ->([:mul, 0, _]) { 0 }
    ->([:mul, _, 0]) { 0 }
    ->([:mul, 1, u]) { u }
    ->([:mul, u, 1]) { u }
    ->([:pow, _, 0]) { 1 }
    ->([:pow, u, 1]) { u }
    ->([:pow, [:pow, u, m], n]) { [:pow, u, m * n] }
    ->(_) { formula }
  end
end

def simplify([operator, *operands])
  rewrite([operator, *operands.map { |operand| simplify(operand) }])
end
def simplify(leaf); leaf; end

def value_at(number : Integer, _); number; end
def value_at(name : Symbol, point); point[name]; end
def value_at([:neg, u], point); -value_at(u, point) % MODULUS; end
def value_at([:add, u, v], point); (value_at(u, point) + value_at(v, point)) % MODULUS; end
def value_at([:mul, u, v], point); value_at(u, point) * value_at(v, point) % MODULUS; end
def value_at([:pow, u, n], point)
  base = value_at(u, point)
  result = 1
  n.times { result = result * base % MODULUS }
  result
end

deftype Inventor
  LEAVES = [:x, :y, :x, :y, :z, 1, 2, 5]

  def initialize(@seed); end

  def below(limit)
    @seed = @seed * 48271 % 2147483647
    @seed % limit
  end

  def invent(0); LEAVES[below(LEAVES.size)]; end
  def invent(depth)
    roll = below(8)
    when roll < 3
      [:add, invent(depth - 1), invent(depth - 1)]
    when roll < 6
      [:mul, invent(depth - 1), invent(depth - 1)]
    when roll == 6
      [:pow, invent(depth - 1), 2 + below(3)]
    else
      [:neg, invent(depth - 1)]
    end
  end
end

inventor = %Inventor{2024}
total = 0
%Range{1, ENV["BENCH_N"].to_i}.each do |round|
  current = inventor.invent(5)
  place = {x: round, y: round % 13 + 2, z: 7}
  [:x, :y].each do |variable|
    current = simplify(derive(current, variable))
    total = (total * 31 + value_at(current, place)) % MODULUS
  end
end
STDOUT.puts(total)
