# What records.mt does, without the feature.
deftype Point
  struct {x: @x, y: @y}
  def initialize(@x : Integer, @y : Integer); end
  def x; @x; end
  def y; @y; end
  def ==(other : Point); @x == other.x && @y == other.y; end
  def +(Point{x: dx, y: dy}); %Point{x + dx, y + dy}; end
end

def step(n)
  point = %Point{n % 100, 2} + %Point{1, n % 3}
  moved = %Point{point.x, 3}
  when moved == point
    point.x
  else
    moved.x + moved.y
  end
end

def run(count)
  total = 0
  n = 0
  while n < count
    total = (total + step(n)) % 1000003
    n += 1
  end
  total
end

puts(run(ENV["BENCH_N"].to_i))
