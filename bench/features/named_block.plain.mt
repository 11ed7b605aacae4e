# What named_block.mt does, without the feature.
def apply(n, &block)
  block(n, 2)
end

def run(count)
  total = 0
  n = 0
  while n < count
    total = (total + apply(n){ |value, step| value % 100 + step }) % 1000003
    n += 1
  end
  total
end

puts(run(ENV["BENCH_N"].to_i))
