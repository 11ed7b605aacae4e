# The xoshiro128** generator, with a bit count, a bucket test and a shuffle of its output.
deftype Xoshiro
  MASK = 0xffff_ffff

  def initialize(seed)
    @s = (1..4).map do |_|
      seed = (seed.bit_xor(seed.shift_right(30)) * 1812433253 + 1).bit_and(MASK)
    end
  end

  def draw
    result = (rotate((@s[1] * 5).bit_and(MASK), 7) * 9).bit_and(MASK)
    t = @s[1].shift_left(9).bit_and(MASK)
    @s[2] = @s[2].bit_xor(@s[0])
    @s[3] = @s[3].bit_xor(@s[1])
    @s[1] = @s[1].bit_xor(@s[2])
    @s[0] = @s[0].bit_xor(@s[3])
    @s[2] = @s[2].bit_xor(t)
    @s[3] = rotate(@s[3], 11)
    result
  end

  private def rotate(x, k)
    x.shift_left(k).bit_and(MASK).bit_or(x.shift_right(32 - k))
  end
end

def popcount(x)
  x -= x.shift_right(1).bit_and(0x55555555)
  x = x.bit_and(0x33333333) + x.shift_right(2).bit_and(0x33333333)
  x = (x + x.shift_right(4)).bit_and(0x0f0f0f0f)
  (x * 0x01010101).shift_right(24).bit_and(0xff)
end

n = ENV["BENCH_N"].to_i
random = %Xoshiro{2024}
buckets = List.filled(256, 0)
ones = 0
parity = 0
n.times do |_|
  value = random.draw
  ones += popcount(value)
  buckets[value.shift_right(24)] += 1
  parity = parity.bit_xor(value)
end
expected = n / 256.0
chi = buckets.sum { |count| (count - expected) ** 2 / expected }

deck = (0...52).to_list
(n / 500).times do |_|
  51.downto(1) do |i|
    j = random.draw % (i + 1)
    [deck[i], deck[j]] = [deck[j], deck[i]]
  end
end
puts(format("%d %08x %.2f %s", ones, parity, chi, deck.first(5).join("-")))
