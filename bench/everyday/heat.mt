# Heat spreading over a metal plate with a few burners, one time step after another.
deftype Rng
  def initialize(@state); end

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list); list[below(list.size)]; end
end

WIDTH = 120
HEIGHT = 80
ALPHA = 0.2

def advance(plate)
  result = plate.map(&:dup)
  (1...HEIGHT - 1).each do |y|
    above = plate[y - 1]
    row = plate[y]
    below = plate[y + 1]
    (1...WIDTH - 1).each do |x|
      around = above[x] + below[x] + row[x - 1] + row[x + 1]
      result[y][x] = row[x] + ALPHA * (around - 4.0 * row[x])
    end
  end
  result
end

def mean(plate)
  plate.sum { |row| row.sum } / (WIDTH * HEIGHT)
end

steps = ENV["BENCH_N"].to_i
rng = %Rng{11}
plate = List.filled(HEIGHT) { |_| List.filled(WIDTH) { |_| 15.0 + rng.below(100) / 10.0 } }
burners = (1..12).map { |_| [1 + rng.below(WIDTH - 2), 1 + rng.below(HEIGHT - 2), 200.0 + rng.below(300)] }

readings = []
steps.times do |step|
  burners.each { |[x, y, heat]| plate[y][x] = heat }
  plate = advance(plate)
  readings.push(mean(plate)) when step % 20 == 0
end

hot = plate.sum { |row| row.count { |t| t > 60.0 } }
puts(format("%.3f %.3f %d", readings.last, plate.map(&:max).max, hot))
