# Regexes and String methods on log lines.
LEVELS = ["info", "warn", "error", "debug"]
PATHS = ["/users", "/orders/recent", "/static/app.js", "/search", "/cart/items"]

def line_for(n)
  format("2026-%02d-%02d [%s] GET %s/%d took %dms user=u%d", n % 12 + 1, n % 28 + 1, LEVELS[n % 4], PATHS[n % 5], n % 977, n % 313, n % 89)
end

def weigh(/\[error\].* took (?<time>\d+)ms/); time.to_i * 3; end
def weigh(/\[(?<level>\w+)\] GET (?<path>\S+)/); level.size + path.size; end

total = 0
users = {}
1.upto(ENV["BENCH_N"].to_i) do |n|
  line = line_for(n)
  total += weigh(line)
  total += line.gsub(/\d+/) { |digits| digits.size }.size
  total += line.scan(/[a-z]+/).count { |word| word.starts_with?("u") }
  user = line.split("=").last
  users[user] = (users[user] || 0) + 1
end
puts("<(total)> <(users.size)>")
