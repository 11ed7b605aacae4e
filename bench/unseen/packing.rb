# The most valuable load for each van, by memoised recursion over parcels and spare room.
class Dice
  def initialize(seed) = @seed = seed

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options) = options[roll(options.size)]
end

Parcel = Struct.new(:weight, :value)

class Planner
  def initialize(parcels)
    @parcels = parcels
    @memo = {}
  end

  def states = @memo.size

  def best(index, room)
    return 0 if index == @parcels.size || room == 0
    @memo[[index, room]] ||= compute(index, room)
  end

  def load(room)
    @parcels.each_index.select do |index|
      taken = best(index, room) != best(index + 1, room)
      room -= @parcels[index].weight if taken
      taken
    end
  end

  private def compute(index, room)
    parcel = @parcels[index]
    without = best(index + 1, room)
    return without if parcel.weight > room
    [without, parcel.value + best(index + 1, room - parcel.weight)].max
  end
end

n = ENV["BENCH_N"].to_i
dice = Dice.new(27)
worth = 0
loaded = 0
remembered = 0
n.times do
  planner = Planner.new((1..30).map { Parcel.new(1 + dice.roll(25), 10 + dice.roll(190)) })
  [80, 120, 150].each do |capacity|
    worth += planner.best(0, capacity)
    loaded += planner.load(capacity).size
  end
  remembered += planner.states
end
puts "#{worth} #{loaded} #{remembered}"
