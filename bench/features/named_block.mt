# A block that is called with named arguments.
def apply(n, &block)
  block(step: 2, value: n)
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
