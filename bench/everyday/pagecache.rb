# An LRU cache of rendered pages, with expiry and invalidation, under skewed traffic.
class Rng
  def initialize(seed) = @state = seed

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list) = list[below(list.size)]
end

Entry = Struct.new(:value, :expires)

class Cache
  attr_reader :stats

  def initialize(capacity, lifetime)
    @capacity, @lifetime = capacity, lifetime
    @entries = {}
    @stats = {hits: 0, misses: 0, evictions: 0}
  end

  def fetch(key, now)
    entry = @entries.delete(key)
    if entry && entry.expires > now
      @stats[:hits] += 1
    else
      @stats[:misses] += 1
      entry = Entry.new(yield, now + @lifetime)
    end
    @entries[key] = entry
    evict if @entries.size > @capacity
    entry.value
  end

  def invalidate(key) = @entries.delete(key)

  private def evict
    oldest, _ = @entries.first
    @entries.delete(oldest)
    @stats[:evictions] += 1
  end
end

SECTIONS = %w[news sport shop help]

n = ENV["BENCH_N"].to_i
rng = Rng.new(3)
cache = Cache.new(1000, 5000)
sent = 0
n.times do |now|
  section = rng.pick(SECTIONS)
  id = rng.below(1 + rng.below(1 + rng.below(2000)))
  path = "/#{section}/#{id}"
  if rng.below(50) == 0
    cache.invalidate(path)
  else
    page = cache.fetch(path, now) { "<h1>#{section.capitalize} #{id}</h1><p>Rendered at #{now}</p>" }
    sent += page.size
  end
end
puts "#{cache.stats.values.join(" ")} #{sent}"
