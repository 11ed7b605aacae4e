# The most valuable load for each van, by memoised recursion over parcels and spare room.
deftype Dice
  def initialize(@seed); end

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options); options[roll(options.size)]; end
end

defrecord Parcel(weight, value)
end

deftype Planner
  def initialize(@parcels)
    @memo = {}
  end

  def states; @memo.size; end

  def best(index, room)
    return 0 when index == @parcels.size || room == 0
    @memo[[index, room]] ||= compute(index, room)
  end

  def load(room)
    @parcels.indices.select do |index|
      taken = best(index, room) != best(index + 1, room)
      room -= @parcels[index].weight when taken
      taken
    end
  end

  private def compute(index, room)
    parcel = @parcels[index]
    without = best(index + 1, room)
    return without when parcel.weight > room
    [without, parcel.value + best(index + 1, room - parcel.weight)].max
  end
end

n = ENV["BENCH_N"].to_i
dice = %Dice{27}
worth = 0
loaded = 0
remembered = 0
n.times do |_|
  planner = %Planner{(1..30).map { |_| %Parcel{1 + dice.roll(25), 10 + dice.roll(190)} }}
  [80, 120, 150].each do |capacity|
    worth += planner.best(0, capacity)
    loaded += planner.load(capacity).size
  end
  remembered += planner.states
end
puts("<(worth)> <(loaded)> <(remembered)>")
