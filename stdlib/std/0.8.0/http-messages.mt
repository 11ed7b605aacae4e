#@since 0.8.0

defmodule Std
  defmodule HTTP
    #doc
    #| What requests and replies have in common.
    #|
    #|     %HTTP.Reply{200, body: "[1]"}.json #=> [1]
    defmodule Message
      #doc
      #| A Map of Strings, by lower-case names. The values of a repeated header are joined by commas.
      #|
      #|     %HTTP.Reply{200, headers: {"ETag": "7"}}.headers #=> {"etag" => "7"}
      def headers
        @headers
      end

      #doc
      #| The body as Bytes.
      #|
      #|     %HTTP.Reply{200, body: "hi"}.bytes.hex #=> "6869"
      def bytes
        @bytes
      end

      #doc
      #| The body as a String. It is decoded if `content-type` names a charset that fits it, and otherwise keeps its bytes.
      #|
      #|     latin = {"content-type": "text/plain; charset=iso-8859-1"}
      #|     %HTTP.Reply{200, latin, %Bytes{[233]}}.body #=> "é"
      def body
        @body ||= self.decoded_body || __bytes_as_text(@bytes)
      end

      #doc
      #| The body as JSON, with String keys. If it is none, this raises `ParseError`.
      #|
      #|     %HTTP.Reply{200, body: "{\"id\": 7}"}.json #=> {"id" => 7}
      def json
        @json ||= JSON.parse(self.body.delete_prefix("\u{FEFF}"))
      end

      private def decoded_body
        return nil unless /;\s*charset="?(?!utf-?8)(?<charset>[\w.:-]+)/i =: @headers["content-type"]
        @bytes.decode(encoding: charset)
      rescue _ : ParseError | ArgumentError
        nil
      end

      private def set_content(headers, body)
        @headers = __http_headers(headers)
        @bytes = match body
          ->(Bytes) { body }
          ->(String) { body.to_bytes }
        end
      end
    end

    #doc
    #| What a server has answered. Patterns see its `status`, `headers`, `body`, `bytes`, `json` and `url`.
    #|
    #|     HTTP.Reply{status: 200..299, body} = %HTTP.Reply{201, body: "made"}
    #|     body #=> "made"
    deftype Reply
      include Message

      struct {
        status: @status,
        headers: @headers,
        body: self.body,
        bytes: @bytes,
        json: self.json,
        url: @url,
      }

      #doc
      #| Makes one without a server, as a spec may want to.
      #|
      #|     %HTTP.Reply{404, body: "gone"}.ok? #=> false
      def initialize(@status : Integer, headers = nil, body : String | Bytes = "", @url = nil)
        self.set_content(headers, body)
      end

      #doc
      #| The status, as an Integer.
      #|
      #|     %HTTP.Reply{404}.status #=> 404
      def status
        @status
      end

      #doc
      #| Whether the status is from 200 to 299.
      #|
      #|     %HTTP.Reply{204}.ok? #=> true
      def ok?
        @status >= 200 && @status <= 299
      end

      #doc
      #| The URL that answered, after any redirects, as a String.
      #|
      #|     HTTP.get("http://localhost:8080/items", query: {page: 2}).url #=> "http://localhost:8080/items?page=2"
      def url
        @url
      end

      #doc
      #| The status and the size of the body.
      #|
      #|     %HTTP.Reply{200, body: "hi"}.to_s #=> "200, 2 bytes"
      def to_s
        "<(@status)>, <(@bytes.size)> bytes"
      end
    end

    #doc
    #| What a client has asked. Patterns see its `method`, `path`, `segments`, `query`, `headers`, `body`, `bytes`, `json` and `form`.
    #| A part that does not parse raises `ParseError` when it is read. Unless that is rescued, the server answers with 400.
    #|
    #|     HTTP.Request{method: :get, segments: ["items", id]} = %HTTP.Request{:get, "/items/7"}
    #|     id #=> "7"
    deftype Request
      include Message

      struct {
        method: @method,
        path: self.path,
        segments: self.segments,
        query: self.query,
        headers: @headers,
        body: self.body,
        bytes: @bytes,
        json: self.json,
        form: self.form,
      }

      #doc
      #| Makes one without a client, as a spec may want to. The target is a path, with or without a query.
      #|
      #|     %HTTP.Request{:post, "/items", body: "[1]"}.json #=> [1]
      def initialize(@method : Symbol, @target : String, headers = nil, body : String | Bytes = "")
        self.set_content(headers, body)
      end

      #doc
      #| The method, as a lower-case Symbol.
      #|
      #|     %HTTP.Request{:post, "/"}.method #=> :post
      def method
        @method
      end

      #doc
      #| The path and the query, as they were sent.
      #|
      #|     %HTTP.Request{:get, "/a%20b?x=1&x=2"}.target #=> "/a%20b?x=1&x=2"
      def target
        @target
      end

      #doc
      #| The path, still escaped.
      #|
      #|     %HTTP.Request{:get, "/a%20b?x=1"}.path #=> "/a%20b"
      def path
        @path ||= @target.partition("?")[0]
      end

      #doc
      #| The parts of the path, decoded, without the empty ones. One may be `..` or hold a `/`, so check it before it names a file.
      #|
      #|     %HTTP.Request{:get, "/files/a%20b/"}.segments #=> ["files", "a b"]
      def segments
        @segments ||= self.parsing { __path_segments(self.path) }
      end

      #doc
      #| The query, as a Map of Strings. Of a name's several values, the last one counts.
      #|
      #|     %HTTP.Request{:get, "/?q=red+lamp&page=2"}.query #=> {"q" => "red lamp", "page" => "2"}
      def query
        @query ||= self.parsing { __decode_pairs(@target.partition("?")[2], "query") }
      end

      #doc
      #| The body as JSON, with String keys.
      #|
      #|     %HTTP.Request{:post, "/", body: "{\"id\": 7}"}.json #=> {"id" => 7}
      def json
        @json ||= self.parsing { JSON.parse(self.body.delete_prefix("\u{FEFF}")) }
      end

      #doc
      #| The fields of a URL-encoded form, as `query` gives them. A `multipart/form-data` body raises `ParseError`.
      #|
      #|     %HTTP.Request{:post, "/", body: "name=Ada+L"}.form #=> {"name" => "Ada L"}
      def form
        @form ||= self.parsing do
          when /^multipart\//i =: @headers["content-type"]
            raise %ParseError{
              "The form is multipart, but must be application/x-www-form-urlencoded",
            }
          end
          __decode_pairs(__bytes_as_text(@bytes), "form")
        end
      end

      #doc
      #| The method and the path, as for a log. The query is left out, since it may hold a secret.
      #|
      #|     %HTTP.Request{:get, "/items?page=2"}.to_s #=> "GET /items"
      def to_s
        "<(@method.to_s.upcase)> <(self.path)>"
      end

      # The server answers the error in `@refusal` with 400, and any other with 500.
      private def parsing(&block)
        block()
      rescue error : ParseError
        @refusal = error
        raise error
      end
    end
  end
end
