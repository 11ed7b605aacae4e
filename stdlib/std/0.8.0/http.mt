#@since 0.8.0

require "./http-messages.mt"

defmodule Std
  defmodule HTTP
    #doc
    #| Makes a request, and gives the `Reply`, whatever its status. A failure to get one is an `IOError`.
    #|
    #| `query` is a Map that adds to the URL's. At most one of `body` (a String or Bytes), `json` (any value) and `form` (a Map)
    #| is sent. `timeout` covers the whole call, and raises `TimeoutError`. A redirect beyond `redirects` is an `IOError`, and
    #| with `false` a redirect is the reply. `max_body` limits the reply's bytes, once they are decompressed.
    #|
    #|     HTTP.request(:options, "http://localhost:8080/items").status #=> 200
    def request(
      method,
      url,
      query = nil,
      headers = nil,
      body = nil,
      json = nil,
      form = nil,
      timeout = 30,
      redirects = 10,
      max_body = 250_000_000,
    )
      %Reply{
        *__http_request({
          method,
          url,
          query,
          headers,
          body,
          json,
          form,
          timeout,
          redirects,
          max_body,
        }),
      }
    end

    #doc
    #| Asks for what is at a URL. The options are those of `request`.
    #|
    #|     HTTP.get("http://localhost:8080/items", query: {page: 2}, timeout: 5).ok? #=> true
    def get(url, **options)
      self.request(:get, url, **options)
    end

    #doc
    #| Asks only for the status and the headers. The options are those of `request`.
    #|
    #|     HTTP.head("http://localhost:8080/items").body #=> ""
    def head(url, **options)
      self.request(:head, url, **options)
    end

    #doc
    #| Sends something to a URL. The options are those of `request`.
    #|
    #|     HTTP.post("http://localhost:8080/items", json: {name: "lamp"}).ok? #=> true
    def post(url, **options)
      self.request(:post, url, **options)
    end

    #doc
    #| Replaces what is at a URL. The options are those of `request`.
    #|
    #|     HTTP.put("http://localhost:8080/items/7", body: "lamp").ok? #=> true
    def put(url, **options)
      self.request(:put, url, **options)
    end

    #doc
    #| Changes what is at a URL. The options are those of `request`.
    #|
    #|     HTTP.patch("http://localhost:8080/items/7", form: {name: "lamp"}).ok? #=> true
    def patch(url, **options)
      self.request(:patch, url, **options)
    end

    #doc
    #| Removes what is at a URL. The options are those of `request`.
    #|
    #|     HTTP.delete("http://localhost:8080/items/7", headers: {authorization: "Bearer 123"}).ok? #=> true
    def delete(url, **options)
      self.request(:delete, url, **options)
    end

    #doc
    #| Streams the body of a 2xx into a file, which is replaced whole or not at all, and gives the `Reply` without that body.
    #| Any other status writes nothing. `timeout` covers each silence.
    #|
    #|     HTTP.download("http://localhost:8080/items", "items.json").ok? #=> true
    #|     File.exists?("items.json") #=> true
    def download(
      url,
      path : String,
      query = nil,
      headers = nil,
      timeout = 30,
      redirects = 10,
      max_body = nil,
    )
      %Reply{
        *__http_download({method: :get, url, query, headers, timeout, redirects, max_body}, path),
      }
    end

    #doc
    #| Calls the block with each `Request`, one at a time, until Ctrl-C. The options are those of `Server`. The block gives a String,
    #| which is sent as plain text, or a Map of `status:`, `headers:` and one of `body:`, `json:` and `html:`.
    #|
    #| An error in the block is reported on standard error, and answered with 500. A `break` gives `serve` its value, and
    #| that request a 503.
    #|
    #|     HTTP.serve(port: 8080) do |request|
    #|       match request
    #|         ->(HTTP.Request{method: :get, segments: ["items", id]}) { {json: {id: id}} }
    #|         ->(_) { {status: 404, body: "no such page"} }
    #|       end
    #|     end
    def serve(port, host = "127.0.0.1", max_body = 10_000_000, &block)
      server = %Server{port, host, max_body}
      server.serve(&block)
    ensure
      server&.close
    end
  end
end
