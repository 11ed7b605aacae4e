server = %HTTP.Server{port: 0}
puts("http://127.0.0.1:<(server.port)>")
server.serve do |request|
  match request
    ->(HTTP.Request{method: :get, segments: ["hello", name]}) { {json: {hello: name}} }
    ->(_) { {status: 404, body: "no such page"} }
  end
end
