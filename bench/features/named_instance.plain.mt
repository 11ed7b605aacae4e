# What named_instance.mt does, without the feature.
deftype Box
  def initialize(@width, @height = 1, @depth = 1); end
  def volume; @width * @height * @depth; end
end

def run(count)
  total = 0
  n = 0
  while n < count
    total = (total + %Box{n % 100, 1, 3}.volume) % 1000003
    n += 1
  end
  total
end

puts(run(ENV["BENCH_N"].to_i))
