# Grey images blurred with a Gaussian kernel, then searched for edges with Sobel's.
class Dice
  def initialize(seed) = @seed = seed

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options) = options[roll(options.size)]
end

SIZE = 76
GAUSS = [[1, 2, 1], [2, 4, 2], [1, 2, 1]].map { |row| row.map { |weight| weight / 16.0 } }
SOBEL_X = [[-1.0, 0.0, 1.0], [-2.0, 0.0, 2.0], [-1.0, 0.0, 1.0]]
SOBEL_Y = SOBEL_X.transpose

def photo(dice)
  cx = dice.roll(SIZE)
  cy = dice.roll(SIZE)
  (0...SIZE).map do |y|
    (0...SIZE).map do |x|
      0.5 + 0.4 * Math.sin(Math.hypot(x - cx, y - cy) / 4.0) + dice.roll(100) / 1000.0
    end
  end
end

def convolve(image, kernel)
  (0...SIZE).map do |y|
    (0...SIZE).map do |x|
      total = 0.0
      kernel.each_with_index do |weights, dy|
        row = image[(y + dy - 1).clamp(0, SIZE - 1)]
        weights.each_with_index { |weight, dx| total += weight * row[(x + dx - 1).clamp(0, SIZE - 1)] }
      end
      total
    end
  end
end

def gradient(image)
  convolve(image, SOBEL_X).zip(convolve(image, SOBEL_Y)).map do |across, down|
    across.zip(down).map { |gx, gy| Math.sqrt(gx * gx + gy * gy) }
  end
end

n = ENV["BENCH_N"].to_i
dice = Dice.new(8)
edge_pixels = 0
energy = 0.0
n.times do
  strengths = gradient(convolve(photo(dice), GAUSS)).flatten
  threshold = strengths.max * 0.7
  edge_pixels += strengths.count { |strength| strength > threshold }
  energy += strengths.sum
end
puts format("%d %.2f", edge_pixels, energy)
