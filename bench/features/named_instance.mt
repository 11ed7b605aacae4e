# An instantiation with named arguments.
deftype Box
  def initialize(@width, @height = 1, @depth = 1); end
  def volume; @width * @height * @depth; end
end

def run(count)
  total = 0
  n = 0
  while n < count
    total = (total + %Box{width: n % 100, depth: 3}.volume) % 1000003
    n += 1
  end
  total
end

puts(run(ENV["BENCH_N"].to_i))
