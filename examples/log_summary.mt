# Summarises web server logs in the common or combined format. Needs Myst 0.8.0.
#
#     myst log_summary.mt data/access.log

deftype Summary
  @statuses : Map = {}
  @paths : Map = {}
  @hours : Map = {}
  @failures : Map = {}
  @visitors : Set = %Set{}
  @bytes : Integer = 0
  @skipped : Integer = 0

  # A regex as a parameter picks the clause, and binds its named groups.
  def add(
    /^(?<host>\S+) \S+ \S+ \[(?<hour>[^:]+:\d\d)[^\]]*\] "\w+ (?<path>[^ ?]+)[^"]*" (?<status>\d{3}) (?<size>\d+|-)/,
  )
    @visitors.add(host)
    @bytes += size.to_i? || 0
    count(@statuses, status[0] + "xx")
    count(@paths, path)
    count(@hours, hour)
    count(@failures, path) when status.starts_with?("5")
  end

  def add(/^\s*$/); end
  def add(_); @skipped += 1; end

  def show
    requests = @statuses.values.sum
    abort("Found no requests. Is this an access log?") when requests == 0

    puts(
      format("%d requests from %d visitors, %.1f kB sent", requests, @visitors.size, @bytes / 1e3),
    )
    [hour, hits] = ranked(@hours, limit: 1).first
    puts("Busiest hour: <(hour)>:00, with <(hits)> requests")
    section("Status", @statuses.sort_by { |status, _| status }, requests)
    section("Top paths", ranked(@paths), requests)
    section("Server errors", ranked(@failures), requests)
    warn("Lines that are no requests: <(@skipped)>") when @skipped > 0
  end

  private def count(counts, key)
    counts[key] = counts.fetch(key, 0) + 1
  end

  private def ranked(counts, limit = 5)
    counts.sort_by { |key, hits| [-hits, key] }.take(limit)
  end

  private def section(_title, [], _requests); end

  private def section(title, rows, requests)
    puts("", title)
    rows.each { |[name, hits]|
      puts(format("  %-20s %6d %5.1f%%", name, hits, 100.0 * hits / requests))
    }
  end
end

def main([])
  abort("Usage: myst log_summary.mt LOG...")
end

def main(paths)
  summary = %Summary{}
  # Each file is streamed, so it may be larger than the memory.
  paths.each { |path| File.each_line(path) { |line| summary.add(line) } }
  summary.show
rescue error : IOError
  abort(error)
end

main(ARGV)
