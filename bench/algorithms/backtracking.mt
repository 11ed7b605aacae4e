# Recursive search that places and undoes Sudoku digits, with nested Lists and small blocks.
DIGITS = %Range{1, 9}.to_list

deftype Cell
  def initialize(@row, @column)
    @box = @row / 3 * 3 + @column / 3
  end

  def row; @row; end
  def column; @column; end
  def box; @box; end
end

deftype Sudoku
  def initialize(@grid)
    @rows = unused_digits
    @columns = unused_digits
    @boxes = unused_digits
    @blanks = []
    @guesses = 0
    %Range{0, 8}.each do |row|
      %Range{0, 8}.each do |column|
        cell = %Cell{row, column}
        digit = @grid[row][column]
        when digit == 0
          @blanks.push(cell)
        else
          mark(cell, digit, true)
        end
      end
    end
  end

  def guesses; @guesses; end

  def unused_digits
    DIGITS.map { |_| %Range{0, 9}.map { |_digit| false } }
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
    when depth == @blanks.size
      return true
    end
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
  %Range{0, 8}.map do |row|
    %Range{0, 8}.map do |column|
      seed = (seed * 75 + 74) % 65537
      when seed % 100 < 52
        0
      else
        (row * 3 + row / 3 + column + number) * 4 % 9 + 1
      end
    end
  end
end

total = 0
work = 0
%Range{1, ENV["BENCH_N"].to_i}.each do |round|
  sudoku = %Sudoku{puzzle(round)}
  sudoku.solve(0) || raise "puzzle <(round)> has no solution"
  total = (total * 31 + sudoku.fingerprint) % 1000003
  work += sudoku.guesses
end
STDOUT.puts("<(total)> <(work)>")
