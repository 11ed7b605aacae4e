# A native that is called with named arguments.

def run(count)
  total = 0
  n = 0
  while n < count
    total = (total + "ab".center(filler: "*", width: n % 8).size) % 1000003
    n += 1
  end
  total
end

puts(run(ENV["BENCH_N"].to_i))
