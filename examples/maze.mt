# Draws the shortest way from S to E through the maze on standard input. Runs on Myst 0.6.2.
# A place is a List of row and column: Lists are compared by content, so they work as Map keys and in patterns.
#
#     myst maze.mt < data/maze.txt

deftype Maze
  include Enumerable

  def initialize(@rows); end

  def [](place)
    [row, column] =: place
    row >= 0 && column >= 0 && row < @rows.size && @rows[row][column]
  end

  # With `each`, it has all of Enumerable.
  def each(&block)
    %Range{0, @rows.size - 1}.each do |row|
      %Range{0, @rows[row].size - 1}.each{ |column| block([row, column]) }
    end
  end

  def locate(mark)
    self.find{ |place| self[place] == mark } || raise "The maze has no <(mark)>."
  end

  def exits([row, column])
    beside = [[row - 1, column], [row, column + 1], [row + 1, column], [row, column - 1]]
    beside.select{ |place| self[place] && self[place] != "#" }
  end

  # Searches breadth first. Gives a Map from each place within reach to the one before it.
  def explore(start)
    came_from = {<start>: :start}
    queue = [start]
    while here = queue.shift
      exits(here).select{ |place| !came_from[place] }.each do |place|
        came_from[place] = here
        queue.push(place)
      end
    end
    came_from
  end

  def solve
    came_from = explore(locate("S"))
    place = came_from[locate("E")] || raise "There is no way through."
    steps = 1
    until came_from[place] == :start
      [row, column] =: place
      @rows[row][column] = "."
      place = came_from[place]
      steps += 1
    end
    steps
  end

  def to_s
    @rows.map{ |cells| cells.join("") }.join("\n")
  end
end

def main
  rows = []
  until (line = STDIN.gets.chomp).empty?
    rows.push(line.chars)
  end
  maze = %Maze{rows}
  steps = maze.solve
  STDOUT.puts(maze, "<(steps)> steps")
rescue problem
  STDERR.puts(problem)
  exit(1)
end

main
