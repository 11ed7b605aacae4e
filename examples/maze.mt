# Draws the shortest way from S to E through the maze on standard input. Needs Myst 0.8.0.
#
#     myst maze.mt < data/maze.txt

# Records with the same fields are the same, so places work as Map keys.
defrecord Place(row : Integer, column : Integer)
  def neighbours
    [with(row: row - 1), with(column: column + 1), with(row: row + 1), with(column: column - 1)]
  end
end

deftype BadMaze : Error; end

deftype Maze
  include Enumerable

  @rows : List

  def initialize(@rows); end

  def [](Place{row, column}) when row >= 0 && column >= 0 && row < @rows.size
    @rows[row][column]
  end

  def [](_outside); nil; end

  def []=(Place{row, column}, mark)
    @rows[row][column] = mark
  end

  # With `each`, it has all of Enumerable.
  def each(&block)
    @rows.each_with_index do |cells, row|
      (0...cells.size).each { |column| block(%Place{row, column}) }
    end
  end

  # Gives the places between S and E.
  def shortest_way
    start = locate("S")
    came_from = explore(start)
    place = came_from[locate("E")] || raise %BadMaze{"There is no way through."}
    way = []
    until place == start
      way.unshift(place)
      place = came_from[place]
    end
    way
  end

  def to_s
    @rows.map(&:join).join("\n")
  end

  private def locate(mark)
    self.find { |place| self[place] == mark } || raise %BadMaze{"The maze has no <(mark)>."}
  end

  private def open?(place)
    match self[place]
      ->("#" | nil) { false }
      ->(_) { true }
    end
  end

  # Searches breadth first. Gives a Map from each place within reach to the one before it.
  private def explore(start)
    came_from = {<start>: nil}
    queue = [start]
    while here = queue.shift
      here.neighbours.select(&open?).each do |place|
        next when came_from.has_key?(place)
        came_from[place] = here
        queue.push(place)
      end
    end
    came_from
  end
end

def main
  maze = %Maze{rows: STDIN.lines.map(&:chars)}
  way = maze.shortest_way
  way.each { |place| maze[place] = "." }
  puts(maze, "<(way.size + 1)> steps")
rescue error : BadMaze
  abort(error)
end

main
