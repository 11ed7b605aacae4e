LEVELS = ["info", "warn", "error", "debug"]
PATHS = ["/users", "/orders/recent", "/static/app.js", "/search", "/cart/items"]

def line_for(n)
  format("2026-%02d-%02d [%s] GET %s/%d took %dms user=u%d", n % 12 + 1, n % 28 + 1, LEVELS[n % 4], PATHS[n % 5], n % 977, n % 313, n % 89)
end

def weigh(line)
  if /\[error\].* took (?<time>\d+)ms/ =~ line then time.to_i * 3
  elsif /\[(?<level>\w+)\] GET (?<path>\S+)/ =~ line then level.size + path.size
  end
end

total = 0
users = {}
1.upto(ENV["BENCH_N"].to_i) do |n|
  line = line_for(n)
  total += weigh(line)
  total += line.gsub(/\d+/) { |digits| digits.size }.size
  total += line.scan(/[a-z]+/).count { |word| word.start_with?("u") }
  user = line.split("=").last
  users[user] = (users[user] || 0) + 1
end
puts("#{total} #{users.size}")
