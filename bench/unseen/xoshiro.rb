# The xoshiro128** generator, with a bit count, a bucket test and a shuffle of its output.
class Xoshiro
  MASK = 0xffff_ffff

  def initialize(seed)
    @s = (1..4).map do
      seed = ((seed ^ (seed >> 30)) * 1812433253 + 1) & MASK
    end
  end

  def draw
    result = (rotate((@s[1] * 5) & MASK, 7) * 9) & MASK
    t = (@s[1] << 9) & MASK
    @s[2] ^= @s[0]
    @s[3] ^= @s[1]
    @s[1] ^= @s[2]
    @s[0] ^= @s[3]
    @s[2] ^= t
    @s[3] = rotate(@s[3], 11)
    result
  end

  private def rotate(x, k)
    ((x << k) & MASK) | (x >> (32 - k))
  end
end

def popcount(x)
  x -= (x >> 1) & 0x55555555
  x = (x & 0x33333333) + ((x >> 2) & 0x33333333)
  x = (x + (x >> 4)) & 0x0f0f0f0f
  ((x * 0x01010101) >> 24) & 0xff
end

n = ENV["BENCH_N"].to_i
random = Xoshiro.new(2024)
buckets = Array.new(256, 0)
ones = 0
parity = 0
n.times do
  value = random.draw
  ones += popcount(value)
  buckets[value >> 24] += 1
  parity ^= value
end
expected = n / 256.0
chi = buckets.sum { |count| (count - expected)**2 / expected }

deck = (0...52).to_a
(n / 500).times do
  51.downto(1) do |i|
    j = random.draw % (i + 1)
    deck[i], deck[j] = deck[j], deck[i]
  end
end
puts format("%d %08x %.2f %s", ones, parity, chi, deck.first(5).join("-"))
