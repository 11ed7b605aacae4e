require "./page.mt"

# `problem` is nil if the URL works. `landing` is where its redirects ended, and `page` is set if it was read as HTML.
defrecord Answer(problem = nil, landing = nil, page = nil); end

# One URL to check. Visits run in tasks, so a visit holds all that it needs.
defrecord Visit(url : URL, reads_page : Boolean, timeout : Integer | Float)
  HEADERS = {user_agent: "link_checker (Myst)"}
  MAX_PAGE_BYTES = 20_000_000

  defstatic run(visit : Visit)
    visit.answer
  rescue _ : TimeoutError
    %Answer{"no answer in <(visit.timeout)> s"}
  rescue error : IOError | ArgumentError
    %Answer{error.message.split(": ").last}
  end

  # HEAD spares a download, but some servers refuse it, so only a GET can show that a link is broken.
  def answer
    reply = HTTP.head(@url, headers: HEADERS, timeout: @timeout)
    when !reply.ok? || wants_body?(reply)
      reply = HTTP.get(@url, headers: HEADERS, timeout: @timeout, max_body: MAX_PAGE_BYTES)
    end
    return %Answer{"status <(reply.status)>"} unless reply.ok?
    %Answer{
      landing: URL.parse(reply.url.to_s),
      page: wants_body?(reply) && Page.parse(reply.body) || nil,
    }
  end

  private def wants_body?(reply)
    @reads_page && (reply.headers["content-type"] || "").downcase.includes?("html")
  end
end
