# An LRU cache of rendered pages, with expiry and invalidation, under skewed traffic.
deftype Rng
  def initialize(@state); end

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list); list[below(list.size)]; end
end

defrecord Entry(value, expires)
end

deftype Cache
  def initialize(@capacity, @lifetime)
    @entries = {}
    @stats = {hits: 0, misses: 0, evictions: 0}
  end

  def stats; @stats; end

  def fetch(key, now, &block)
    entry = @entries.delete(key)
    when entry && entry.expires > now
      @stats[:hits] += 1
    else
      @stats[:misses] += 1
      entry = %Entry{block(), now + @lifetime}
    end
    @entries[key] = entry
    evict when @entries.size > @capacity
    entry.value
  end

  def invalidate(key); @entries.delete(key); end

  private def evict
    [oldest, _] = @entries.find { |_, _| true }
    @entries.delete(oldest)
    @stats[:evictions] += 1
  end
end

SECTIONS = ["news", "sport", "shop", "help"]

n = ENV["BENCH_N"].to_i
rng = %Rng{3}
cache = %Cache{1000, 5000}
sent = 0
n.times do |now|
  section = rng.pick(SECTIONS)
  id = rng.below(1 + rng.below(1 + rng.below(2000)))
  path = "/<(section)>/<(id)>"
  when rng.below(50) == 0
    cache.invalidate(path)
  else
    page = cache.fetch(path, now) { "<h1><(section.capitalize)> <(id)></h1><p>Rendered at <(now)></p>" }
    sent += page.size
  end
end
puts("<(cache.stats.values.join(" "))> <(sent)>")
