# Backtracking, with blocks and a local function.
def solutions(size)
  def safe?(placed, column)
    row = placed.size
    earlier = 0
    placed.all? do |other|
      distance = row - earlier
      earlier += 1
      other != column && other - column != distance && column - other != distance
    end
  end

  def search(placed)
    when placed.size == size
      return 1
    end
    found = 0
    %Range{0, size - 1}.each do |column|
      when safe?(placed, column)
        placed.push(column)
        found += search(placed)
        placed.pop
      end
    end
    found
  end

  search([])
end

STDOUT.puts(solutions(ENV["BENCH_N"].to_i))
