# A Bloom filter of user names, hashed with 32-bit MurmurHash3, and its false positives.
MASK = 0xffffffff

def rotl(x, r)
  ((x << r) | (x >> (32 - r))) & MASK
end

def scramble(k)
  k = (k * 0xcc9e2d51) & MASK
  (rotl(k, 15) * 0x1b873593) & MASK
end

def murmur3(text, seed)
  bytes = text.bytes
  h = seed
  i = 0
  while i + 4 <= bytes.size
    k = bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24)
    h = (rotl(h ^ scramble(k), 13) * 5 + 0xe6546b64) & MASK
    i += 4
  end
  tail = 0
  (bytes.size - 1).downto(i) { |j| tail = (tail << 8) | bytes[j] }
  h = h ^ scramble(tail) ^ bytes.size
  h = ((h ^ (h >> 16)) * 0x85ebca6b) & MASK
  h = ((h ^ (h >> 13)) * 0xc2b2ae35) & MASK
  h ^ (h >> 16)
end

class Bloom
  def initialize(bits, hashes)
    @bits, @hashes = bits, hashes
    @words = Array.new(bits / 32 + 1, 0)
  end

  def positions(key)
    a = murmur3(key, 0)
    b = murmur3(key, a)
    (0...@hashes).map { |i| (a + i * b) % @bits }
  end

  def add(key)
    positions(key).each { |bit| @words[bit / 32] |= 1 << (bit % 32) }
  end

  def include?(key)
    positions(key).all? { |bit| (@words[bit / 32] >> (bit % 32)) & 1 == 1 }
  end

  def fingerprint
    @words.reduce(0) { |acc, word| rotl(acc, 1) ^ word }
  end
end

n = ENV["BENCH_N"].to_i
filter = Bloom.new(n * 8, 5)
n.times { |i| filter.add("user#{i * 7919 % 1000003}@example.org") }
wrong = (0...n).count { |i| filter.include?("guest#{i * 104729 % 1000003}@example.net") }
puts "#{wrong} #{filter.fingerprint}"
