DIGITS = (1..9).to_a

class Cell
  attr_reader :row, :column, :box

  def initialize(row, column)
    @row, @column = row, column
    @box = row / 3 * 3 + column / 3
  end
end

class Sudoku
  attr_reader :guesses

  def initialize(grid)
    @grid = grid
    @rows = unused_digits
    @columns = unused_digits
    @boxes = unused_digits
    @blanks = []
    @guesses = 0
    9.times do |row|
      9.times do |column|
        cell = Cell.new(row, column)
        digit = @grid[row][column]
        if digit == 0
          @blanks.push(cell)
        else
          mark(cell, digit, true)
        end
      end
    end
  end

  def unused_digits
    DIGITS.map { Array.new(10, false) }
  end

  def mark(cell, digit, used)
    @rows[cell.row][digit] = used
    @columns[cell.column][digit] = used
    @boxes[cell.box][digit] = used
  end

  def allowed?(cell, digit)
    !(@rows[cell.row][digit] || @columns[cell.column][digit] || @boxes[cell.box][digit])
  end

  def solve(depth)
    return true if depth == @blanks.size
    cell = @blanks[depth]
    DIGITS.any? { |digit| allowed?(cell, digit) && guess(cell, digit, depth) }
  end

  def guess(cell, digit, depth)
    @guesses += 1
    @grid[cell.row][cell.column] = digit
    mark(cell, digit, true)
    solved = solve(depth + 1)
    unless solved
      mark(cell, digit, false)
      @grid[cell.row][cell.column] = 0
    end
    solved
  end

  def fingerprint
    @grid.reduce(0) do |sum, line|
      line.reduce(sum) { |hash, digit| (hash * 11 + digit) % 1000003 }
    end
  end
end

# Blanks about half of a valid grid, so every puzzle has a solution.
def puzzle(number)
  seed = number * 7919 % 65537
  (0..8).map do |row|
    (0..8).map do |column|
      seed = (seed * 75 + 74) % 65537
      seed % 100 < 52 ? 0 : (row * 3 + row / 3 + column + number) * 4 % 9 + 1
    end
  end
end

total = 0
work = 0
(1..ENV["BENCH_N"].to_i).each do |round|
  sudoku = Sudoku.new(puzzle(round))
  sudoku.solve(0) or raise "puzzle #{round} has no solution"
  total = (total * 31 + sudoku.fingerprint) % 1000003
  work += sudoku.guesses
end
puts "#{total} #{work}"
