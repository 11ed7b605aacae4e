#@since 0.8.0

defmodule Std
  #doc
  #| The parts of a URL, still escaped: `scheme`, `host`, `port`, `path`, `query` and `fragment`. One that is absent is `nil`.
  #|
  #|     url = URL.parse("https://example.com/a?x=1")
  #|     [url.host, url.port, url.query, url.fragment] #=> ["example.com", 443, "x=1", nil]
  defrecord URL(scheme, host, port = nil, path = "/", query = nil, fragment = nil)
    #doc
    #| Reads a URL as browsers do, and leaves out any name and password. With a `base`, the text may be relative, as a link is.
    #| Text that is no URL raises `ArgumentError`.
    #|
    #|     URL.parse("../c#top", base: "http://example.com/a/b/").to_s #=> "http://example.com/a/c#top"
    defstatic parse(text : String, base : String | URL | Nil = nil)
      %URL{*__url_parts(text, base&.to_s)}
    end

    #doc
    #| Escapes the value's `to_s` as one part of a URL. Only ASCII letters, digits and `-._~` stay.
    #|
    #|     URL.encode("a b/é") #=> "a%20b%2F%C3%A9"
    defstatic encode(text)
      __url_encode("<(text)>")
    end

    #doc
    #| Undoes `encode`. A `+` stays, and a `%` without two hex digits raises `ArgumentError`.
    #|
    #|     URL.decode("a%20b+c") #=> "a b+c"
    defstatic decode(text : String)
      __url_decode(text)
    end

    #doc
    #| Makes one from its parts. After a host, the path must start with `/`, or it would run into the host's name.
    #|
    #|     %URL{"https", "example.com", path: "/a"}.to_s #=> "https://example.com/a"
    def initialize
      return unless @host && @path != "" && !@path.starts_with?("/")
      raise %ArgumentError{
        "Invalid path for a URL: <(__brief_inspect(@path))> (expected it to start with /)",
      }
    end

    #doc
    #| The scheme, in lower case.
    #|
    #|     URL.parse("HTTPS://example.com").scheme #=> "https"
    def scheme
      @scheme
    end

    #doc
    #| The name or address. One of IPv6 keeps its brackets.
    #|
    #|     URL.parse("http://example.com:8080").host #=> "example.com"
    def host
      @host
    end

    #doc
    #| The port, or else the scheme's own.
    #|
    #|     URL.parse("https://example.com").port #=> 443
    def port
      @port
    end

    #doc
    #| The path, still escaped.
    #|
    #|     URL.parse("https://example.com/a b").path #=> "/a%20b"
    def path
      @path
    end

    #doc
    #| What follows the `?`, as a String.
    #|
    #|     URL.parse("https://example.com/?a=1&b=2").query #=> "a=1&b=2"
    def query
      @query
    end

    #doc
    #| What follows the `#`.
    #|
    #|     URL.parse("https://example.com/#top").fragment #=> "top"
    def fragment
      @fragment
    end

    #doc
    #| The URL as text, without the port if that is its scheme's own.
    #|
    #|     URL.parse("http://example.com:80/a#top").with(fragment: nil).to_s #=> "http://example.com/a"
    def to_s
      text = "<(@scheme)>:"
      text += "//<(@host)>" when @host || @scheme == "file"
      text += ":<(@port)>" when @port && @port != __default_port(@scheme)
      text += @path
      text += "?<(@query)>" when @query
      text += "#<(@fragment)>" when @fragment
      text
    end
  end
end
