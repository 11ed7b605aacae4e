class Room
  attr_reader :x, :y, :toll, :doors

  def initialize(x, y, toll)
    @x = x
    @y = y
    @toll = toll
    @doors = []
  end

  def steps_to(other) = (@x - other.x).abs + (@y - other.y).abs

  def connect(other)
    @doors << other
    other.doors << self
  end
end

class Maze
  HEADINGS = [[1, 0], [0, 1], [-1, 0], [0, -1]].freeze

  def initialize(side, seed)
    @side = side
    @seed = seed
    @rooms = Array.new(side * side) { |i| Room.new(i % side, i / side, 1 + below(4)) }
    carve
    # Extra doors make loops, so that there are routes to choose between.
    (side * 4).times do
      room = pick(@rooms)
      room.connect(pick(around(room)))
    end
  end

  def below(limit)
    @seed = @seed * 48271 % 2147483647
    @seed % limit
  end

  def pick(choices) = choices[below(choices.size)]
  def any_room = pick(@rooms)

  def around(room)
    found = []
    HEADINGS.each do |dx, dy|
      x = room.x + dx
      y = room.y + dy
      found << @rooms[y * @side + x] if x >= 0 && x < @side && y >= 0 && y < @side
    end
    found
  end

  def carve
    trail = [@rooms.first]
    until trail.empty?
      sealed = around(trail.last).select { |other| other.doors.empty? }
      if sealed.empty?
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
# that never fall, so the open set is an Array of buckets, indexed by estimate.
def route(start, goal)
  # Myst's Maps compare instances by identity too.
  costs = {}.compare_by_identity
  parents = {}.compare_by_identity
  costs[start] = 0
  estimate = start.steps_to(goal)
  buckets = []
  room = start
  until room == goal
    room.doors.each do |neighbour|
      cost = costs[room] + neighbour.toll
      known = costs[neighbour]
      if !known || cost < known
        costs[neighbour] = cost
        parents[neighbour] = room
        rank = cost + neighbour.steps_to(goal)
        (buckets[rank] ||= []) << neighbour
      end
    end
    estimate += 1 while !buckets[estimate] || buckets[estimate].empty?
    room = buckets[estimate].pop
  end
  path = [goal]
  path << room while (room = parents[room])
  [costs[goal], path.size]
end

paid = 0
walked = 0
(1..ENV["BENCH_N"].to_i).each do |round|
  maze = Maze.new(40, round * 7919)
  10.times do
    price, length = route(maze.any_room, maze.any_room)
    paid += price
    walked += length
  end
end
puts "#{paid} #{walked}"
