require "./crawl.mt"

BROKEN_STATUS = 1
TROUBLE_STATUS = 2

def give_up(message)
  warn("link_checker: <(message)>")
  exit(TROUBLE_STATUS)
end

def start_url([text])
  URL.parse(text)
rescue _ : ArgumentError
  give_up("<(text.inspect)> is no URL. Write one such as http://localhost:8080/")
end

def start_url(_)
  give_up("Name one URL to start from. See --help.")
end

def check(crawl, url)
  crawl.run(url)
rescue error : IOError
  give_up(error.message)
end

def print_report(broken, crawl)
  broken.group_by(&:page).each do |page, links|
    puts(page)
    # A page could hold escape codes for the terminal, which `inspect` makes harmless.
    links.each { |link| puts("  <(link.link.inspect)>: <(link.problem)>") }
  end
  puts(
    "Pages read: <(crawl.page_count)>. URLs checked: <(crawl.url_count)>. Broken links: <(broken.size)>.",
  )
end

options = Options.parse(
  ARGV,
  name: "link_checker",
  about: "Finds the broken links on the pages under a URL.",
  flags: {
    workers: {short: "w", type: Integer, default: 8, help: "Requests at once"},
    timeout: {short: "t", type: Float, default: 10, help: "Seconds to wait for each request"},
    external: {type: Boolean, default: true, help: "Check links to other sites too"},
    skip: {short: "s", type: List, help: "Leave out the URLs that have this text"},
    max_pages: {type: Integer, default: 1000, help: "The most pages to read"},
    json: {type: Boolean, help: "Print the broken links as JSON"},
  },
)
[:workers, :timeout, :max_pages].each do |name|
  give_up("--<(name.to_s.tr("_", "-"))> must be more than 0.") unless options[name] > 0
end

crawl = %Crawl{**options.slice(:workers, :timeout, :external, :skip, :max_pages)}
broken = check(crawl, start_url(options[:arguments]))
when options[:json]
  puts(JSON.generate(broken))
else
  print_report(broken, crawl)
end
when crawl.cut_short?
  warn("link_checker: Some pages were not read. Raise --max-pages to check their links.")
end
exit(BROKEN_STATUS) unless broken.empty?
