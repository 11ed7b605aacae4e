# Records that are made, matched, copied and compared.
defrecord Point(x : Integer, y : Integer)
  def +(Point{x: dx, y: dy}); %Point{x + dx, y + dy}; end
end

def step(n)
  point = %Point{n % 100, 2} + %Point{1, n % 3}
  moved = point.with(y: 3)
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
