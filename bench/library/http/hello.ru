require "json"
require "uri"

run(lambda do |env|
  _, first, name = env["PATH_INFO"].split("/")
  next [404, {}, ["no such page"]] unless env["REQUEST_METHOD"] == "GET" && first == "hello"

  [200, { "content-type" => "application/json" }, [JSON.generate({ hello: URI::DEFAULT_PARSER.unescape(name) })]]
end)
