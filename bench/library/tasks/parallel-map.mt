# CPU-bound calls, by `map` or by `parallel_map` on two workers.
def longest_collatz(start)
  longest = 0
  (start...start + 20_000).each do |n|
    steps = 0
    while n != 1
      n = n % 2 == 0 && n / 2 || 3 * n + 1
      steps += 1
    end
    longest = steps when steps > longest
  end
  longest
end

[way, count] = ARGV
starts = (0...count.to_i).map { |index| 1 + index * 20_000 }
results = way == "map" && starts.map(&longest_collatz) || starts.parallel_map(workers: 2, &longest_collatz)
puts(results.sum)
