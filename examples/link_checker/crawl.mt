require "./visit.mt"

defrecord Broken(page : String, link : String, problem : String); end

# Checks the links of every page under a start URL. Each round visits, in parallel, what the round before found.
deftype Crawl
  defrecord Link(page : URL, text : String, target : URL); end

  def initialize(@workers = 8, @timeout = 10, @external = true, @skip = [], @max_pages = 1000)
    @answers = {}
    @pages = %Set{}
    @links = []
    @malformed = []
    @is_cut_short = false
  end

  def url_count; @answers.size; end
  def page_count; @pages.size; end
  def cut_short?; @is_cut_short; end

  # Gives the broken links, by page. It raises IOError if the start is no page.
  def run(start : URL)
    start = start.with(fragment: nil)
    first = Visit.run(%Visit{start, true, @timeout})
    unless first.page
      raise %IOError{"Cannot check <(start)>: <(first.problem || "it is no HTML page")>"}
    end
    @root = URL.parse(".", base: first.landing).to_s
    waiting = note(start, first)
    until waiting.empty?
      visits = waiting.map { |url| %Visit{url, inside?(url), @timeout} }
      answers = visits.parallel_map(workers: @workers, &Visit.run)
      found = waiting.zip(answers).flat_map { |[url, answer]| note(url, answer) }
      waiting = found.uniq.reject { |url| @answers.has_key?(url) }
    end
    (@malformed + @links.filter_map { |link| fault_of(link) }).sort_by { |broken|
      [broken.page, broken.link]
    }
  end

  private def inside?(url)
    url.to_s.starts_with?(@root)
  end

  # Keeps an answer, and gives the new URLs that its page links to.
  private def note(url, answer)
    @answers[url] = answer
    return [] unless answer.page && inside?(answer.landing)
    address = answer.landing.with(fragment: nil)
    return [] when @pages.includes?(address)
    when @pages.size >= @max_pages
      @is_cut_short = true
      return []
    end
    @pages.add(address)
    links = answer.page.links.filter_map { |text| link_to(text, address, answer.page.base) }
    links.each { |link| @links.push(link) }
    links
      .map { |link| link.target.with(fragment: nil) }
      .uniq
      .reject { |target| @answers.has_key?(target) }
  end

  # Gives nil for a link that is not to be checked.
  private def link_to(text, page, base)
    target = URL.parse(text, base: URL.parse(base || "", base: page))
    return nil unless ["http", "https"].includes?(target.scheme)
    return nil when @skip.any? { |part| target.to_s.includes?(part) }
    is_ours = [target.host, target.port] == [page.host, page.port]
    %Link{page, text, target} when is_ours || @external
  rescue _ : ArgumentError
    @malformed.push(%Broken{page.to_s, text, "not a URL"})
    nil
  end

  private def fault_of(Link{page, text, target})
    answer = @answers[target.with(fragment: nil)]
    return %Broken{page.to_s, text, answer.problem} when answer.problem
    return nil unless target.fragment && answer.page
    %Broken{page.to_s, text, "no such anchor"} unless answer.page.anchor?(target.fragment)
  end
end
