def safe?(placed, column)
  row = placed.size
  earlier = 0
  placed.all? do |other|
    distance = row - earlier
    earlier += 1
    other != column && other - column != distance && column - other != distance
  end
end

def search(placed, size)
  return 1 if placed.size == size
  found = 0
  (0..size - 1).each do |column|
    if safe?(placed, column)
      placed.push(column)
      found += search(placed, size)
      placed.pop
    end
  end
  found
end

puts(search([], ENV["BENCH_N"].to_i))
