# A Bloom filter of user names, hashed with 32-bit MurmurHash3, and its false positives.
MASK = 0xffffffff

def rotl(x, r)
  x.shift_left(r).bit_or(x.shift_right(32 - r)).bit_and(MASK)
end

def scramble(k)
  k = (k * 0xcc9e2d51).bit_and(MASK)
  (rotl(k, 15) * 0x1b873593).bit_and(MASK)
end

def murmur3(text, seed)
  bytes = text.bytes
  h = seed
  i = 0
  while i + 4 <= bytes.size
    k = bytes[i].bit_or(bytes[i + 1].shift_left(8)).bit_or(bytes[i + 2].shift_left(16)).bit_or(bytes[i + 3].shift_left(24))
    h = (rotl(h.bit_xor(scramble(k)), 13) * 5 + 0xe6546b64).bit_and(MASK)
    i += 4
  end
  tail = 0
  (bytes.size - 1).downto(i) { |j| tail = tail.shift_left(8).bit_or(bytes[j]) }
  h = h.bit_xor(scramble(tail)).bit_xor(bytes.size)
  h = (h.bit_xor(h.shift_right(16)) * 0x85ebca6b).bit_and(MASK)
  h = (h.bit_xor(h.shift_right(13)) * 0xc2b2ae35).bit_and(MASK)
  h.bit_xor(h.shift_right(16))
end

deftype Bloom
  def initialize(@bits, @hashes)
    @words = List.filled(@bits / 32 + 1, 0)
  end

  def positions(key)
    a = murmur3(key, 0)
    b = murmur3(key, a)
    (0...@hashes).map { |i| (a + i * b) % @bits }
  end

  def add(key)
    positions(key).each { |bit| @words[bit / 32] = @words[bit / 32].bit_or(1.shift_left(bit % 32)) }
  end

  def includes?(key)
    positions(key).all? { |bit| @words[bit / 32].shift_right(bit % 32).bit_and(1) == 1 }
  end

  def fingerprint
    @words.reduce(0) { |acc, word| rotl(acc, 1).bit_xor(word) }
  end
end

n = ENV["BENCH_N"].to_i
filter = %Bloom{n * 8, 5}
n.times { |i| filter.add("user<(i * 7919 % 1000003)>@example.org") }
wrong = (0...n).count { |i| filter.includes?("guest<(i * 104729 % 1000003)>@example.net") }
puts("<(wrong)> <(filter.fingerprint)>")
