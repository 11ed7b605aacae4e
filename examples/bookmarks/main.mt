# Serves your bookmarks as a JSON API. Needs Myst 0.8.0; README.md lists the routes.

require "./api.mt"

options = Options.parse(
  ARGV,
  name: "bookmarks",
  about: "Serves your bookmarks as a JSON API.",
  flags: {
    file: {short: "f", default: "bookmarks.json", help: "Where the bookmarks are kept"},
    port: {short: "p", type: Integer, default: 8080, help: "The port, or 0 for any free one"},
    host: {default: "127.0.0.1", help: "The address to listen at. Any other needs BOOKMARKS_TOKEN"},
  },
)

def serve({file, port, host}, token)
  store = %Store{file}
  count = store.all.size
  api = %API{store, token}
  server = %HTTP.Server{port, host, max_body: 100_000}
  puts("Serving <(count)> bookmarks from <(file)> at http://<(host)>:<(server.port)>")
  server.serve do |request|
    reply = api.answer(request)
    puts("<(request.method.to_s.upcase)> <(request.path)> <(reply[:status])>")
    reply
  end
rescue error : IOError | ArgumentError | Store.Damaged
  abort(error.message)
end

token = ENV["BOOKMARKS_TOKEN"]
token = nil when token == ""
unless token || options[:host] == "127.0.0.1"
  abort("Set BOOKMARKS_TOKEN, or anyone who can reach this machine could change your bookmarks.")
end
serve(options, token)
