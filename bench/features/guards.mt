# Clauses that are chosen by guards.
def score(n) when n % 15 == 0; 15; end
def score(n) when n % 5 == 0; 5; end
def score(n) when n % 3 == 0; 3; end
def score(_); 1; end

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
