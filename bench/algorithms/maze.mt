# Maps keyed by objects, and a queue of Lists: mazes are carved depth first and searched with A*.
def gap(a, b)
  when a > b; a - b; else; b - a; end
end

deftype Room
  def initialize(@x, @y, @toll); @doors = []; end
  def x; @x; end
  def y; @y; end
  def toll; @toll; end
  def doors; @doors; end
  def steps_to(other); gap(@x, other.x) + gap(@y, other.y); end

  def connect(other)
    @doors.push(other)
    other.doors.push(self)
  end
end

deftype Maze
  HEADINGS = [[1, 0], [0, 1], [-1, 0], [0, -1]]

  def initialize(@side, @seed)
    @rooms = %Range{0, @side * @side - 1}.map { |i| %Room{i % @side, i / @side, 1 + below(4)} }
    carve
    # Extra doors make loops, so that there are routes to choose between.
    (@side * 4).times do
      room = pick(@rooms)
      room.connect(pick(around(room)))
    end
  end

  def below(limit)
    @seed = @seed * 48271 % 2147483647
    @seed % limit
  end

  def pick(choices); choices[below(choices.size)]; end
  def any_room; pick(@rooms); end

  def around(room)
    found = []
    HEADINGS.each do |[dx, dy]|
      x = room.x + dx
      y = room.y + dy
      when x >= 0 && x < @side && y >= 0 && y < @side
        found.push(@rooms[y * @side + x])
      end
    end
    found
  end

  def carve
    trail = [@rooms.first]
    until trail.empty?
      sealed = around(trail.last).select { |other| other.doors.empty? }
      when sealed.empty?
        trail.pop
      else
        chosen = pick(sealed)
        trail.last.connect(chosen)
        trail.push(chosen)
      end
    end
  end
end

# Gives the cheapest route's cost and its number of rooms. Estimates are small Integers
# that never fall, so the open set is a List of buckets, indexed by estimate.
def route(start, goal)
  costs = {<start>: 0}
  parents = {}
  estimate = start.steps_to(goal)
  buckets = []
  room = start
  until room == goal
    room.doors.each do |neighbour|
      cost = costs[room] + neighbour.toll
      known = costs[neighbour]
      when !known || cost < known
        costs[neighbour] = cost
        parents[neighbour] = room
        rank = cost + neighbour.steps_to(goal)
        (buckets[rank] ||= []).push(neighbour)
      end
    end
    while !buckets[estimate] || buckets[estimate].empty?
      estimate += 1
    end
    room = buckets[estimate].pop
  end
  path = [goal]
  while room = parents[room]
    path.push(room)
  end
  [costs[goal], path.size]
end

paid = 0
walked = 0
%Range{1, ENV["BENCH_N"].to_i}.each do |round|
  maze = %Maze{40, round * 7919}
  10.times do
    [price, length] =: route(maze.any_room, maze.any_room)
    paid += price
    walked += length
  end
end
STDOUT.puts("<(paid)> <(walked)>")
