# What named_native.mt does, without the feature.

def run(count)
  total = 0
  n = 0
  while n < count
    total = (total + "ab".center(n % 8, "*").size) % 1000003
    n += 1
  end
  total
end

puts(run(ENV["BENCH_N"].to_i))
