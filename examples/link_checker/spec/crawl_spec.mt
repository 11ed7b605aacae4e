require "stdlib/spec.mt"
require "../crawl.mt"

# Serves pages, which are given by their paths. It runs in a task.
def serve(pages)
  server = %HTTP.Server{port: 0}
  Task.parent.send(server.port)
  server.serve do |request|
    match [request.method, request.path, pages[request.path]]
      ->([:head, "/shy", _]) { {status: 405} }
      ->([_, _, nil]) { {status: 404} }
      ->([_, _, String =: html]) { {html} }
      ->([_, _, reply]) { reply }
    end
  end
end

# Gives the address of a new site, which lasts until the specs end.
def site(pages)
  Task.start(pages, &serve)
  "http://127.0.0.1:<(Task.receive(timeout: 30))>"
end

def links(*targets)
  targets.map { |target| "<a href=\"<(target)>\">link</a>" }.join
end

def problems(crawl, url)
  crawl
    .run(URL.parse(url))
    .map { |broken| "<(URL.parse(broken.page).path)> <(broken.link)>: <(broken.problem)>" }
end

silent = %TCPServer{0}
SILENT = "http://127.0.0.1:<(silent.port)>/"
OTHER = site({"/": links("/not-followed")})
SITE = site({
  "/docs": {status: 301, headers: {location: "/docs/"}},
  "/docs/": links(
    "a",
    "a#intro",
    "a#outro",
    "gone",
    "mailto:a@example.com",
    "http://[",
    "/shy",
    "/outside",
  ),
  "/docs/a": "<h1 id=intro>A</h1>" +
    links("./", "gone", "logo.png", "<(OTHER)>/", "<(OTHER)>/lost"),
  "/docs/logo.png": {body: links("not-html"), headers: {content_type: "image/png"}},
  "/shy": "",
  "/outside": links("not-followed"),
})

describe("Crawl") do
  it("reports each broken link on each page under the start") do
    crawl = %Crawl{workers: 2}
    assert(problems(crawl, "<(SITE)>/docs")).equals([
      "/docs/ a#outro: no such anchor",
      "/docs/ gone: status 404",
      "/docs/ http://[: not a URL",
      "/docs/a gone: status 404",
      "/docs/a <(OTHER)>/lost: status 404",
    ])
    assert([crawl.page_count, crawl.cut_short?]).equals([2, false])
  end

  it("leaves out what it is told to") do
    crawl = %Crawl{workers: 1, external: false, skip: ["gone", "outro"]}
    assert(problems(crawl, "<(SITE)>/docs/")).equals(["/docs/ http://[: not a URL"])
  end

  it("says when it has read its most pages") do
    crawl = %Crawl{workers: 1, max_pages: 1}
    assert([problems(crawl, "<(SITE)>/docs/").size, crawl.cut_short?]).equals([3, true])
  end

  it("gives up on a server that never answers") do
    assert(Visit.run(%Visit{URL.parse(SILENT), false, 0.1}).problem).equals("no answer in 0.1 s")
  end

  it("refuses a start that is no page") do
    ["/absent", "/docs/logo.png"].each { |path|
      assert { problems(%Crawl{}, SITE + path) }.raises(IOError)
    }
  end
end
