# What named.mt does, without the feature.
def price(amount, rate = 3, discount = 0)
  amount % 1000 * rate + discount
end

def run(count)
  total = 0
  n = 0
  while n < count
    total = (total + price(n, 3, 7)) % 1000003
    n += 1
  end
  total
end

puts(run(ENV["BENCH_N"].to_i))
