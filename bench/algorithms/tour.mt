# Backtracking through blocks: knight's tours on nested Lists, with moves made and undone.
JUMPS = [[1, 2], [2, 1], [2, -1], [1, -2], [-1, -2], [-2, -1], [-2, 1], [-1, 2]]

deftype Board
  def initialize(@height, @width)
    @rows = %Range{1, @height}.map do |_|
      %Range{1, @width}.map { |_| nil }
    end
    @tried = 0
  end

  def tried; @tried; end

  def free?(row, column)
    row >= 0 && row < @height && column >= 0 && column < @width && !@rows[row][column]
  end

  def moves_from(row, column)
    JUMPS.map { |[down, right]| [row + down, column + right] }.select { |[r, c]| free?(r, c) }
  end

  # Looks for a tour, giving up once `budget` squares have been tried.
  def solve(row, column, step, budget)
    when @tried >= budget
      return false
    end
    @tried += 1
    @rows[row][column] = step
    when step == @height * @width
      return true
    end

    solved = candidates(row, column).any? { |[r, c]| solve(r, c, step + 1, budget) }
    unless solved
      @rows[row][column] = nil
    end
    solved
  end

  # A neighbour with no way out must be the tour's last square, so it is a dead end any earlier.
  def candidates(row, column)
    moves = moves_from(row, column)
    when moves.size > 1 && moves.any? { |[r, c]| moves_from(r, c).empty? }
      []
    else
      moves
    end
  end

  def fingerprint
    @rows.reduce(0) do |outer, cells|
      cells.reduce(outer) { |inner, cell| (inner * 37 + cell) % 1000003 }
    end
  end
end

SHAPES = [[3, 4], [4, 5], [5, 5], [3, 7], [4, 6], [3, 8], [5, 6]]

tours = 0
effort = 0
checksum = 0
%Range{0, ENV["BENCH_N"].to_i - 1}.each do |round|
  [height, width] =: SHAPES[round % SHAPES.size]
  start = round / SHAPES.size
  board = %Board{height, width}
  when board.solve(start / width % height, start % width, 1, 5000)
    tours += 1
    checksum = (checksum * 31 + board.fingerprint) % 1000003
  end
  effort += board.tried
end
STDOUT.puts("<(tours)> <(effort)> <(checksum)>")
