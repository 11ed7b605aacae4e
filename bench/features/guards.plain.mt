# What guards.mt does, without the feature.
def score(n)
  when n % 15 == 0
    15
  when n % 5 == 0
    5
  when n % 3 == 0
    3
  else
    1
  end
end

def run(count)
  total = 0
  n = 0
  while n < count
    total = (total + score(n)) % 1000003
    n += 1
  end
  total
end

puts(run(ENV["BENCH_N"].to_i))
