require "./store.mt"

#doc
#| Turns requests into calls of a Store. With a token, it answers only those that bear it.
deftype API
  def initialize(@store, @token = nil); end

  def answer(request)
    unless allowed?(request)
      return refuse(
        401,
        "send the header authorization: Bearer TOKEN",
        {www_authenticate: "Bearer"},
      )
    end
    # A web page can make a browser post a form to this machine, but not JSON.
    when has_body?(request) && !json?(request)
      return refuse(415, "send the header content-type: application/json")
    end
    route(request.method, request.segments, request)
  rescue error : ParseError
    refuse(400, error.message)
  rescue error : Invalid
    refuse(422, error.message)
  rescue error : Store.Duplicate
    refuse(409, error.message)
  end

  private def route(:get | :head, ["bookmarks"], HTTP.Request{query})
    found = @store.all.select { |bookmark| bookmark.mentions?(query["q"] || "") }
    found = found.select { |bookmark| bookmark.tags.includes?(query["tag"]) } when query["tag"]
    {status: 200, json: found.reverse}
  end

  private def route(:post, ["bookmarks"], HTTP.Request{json})
    added = @store.add(json)
    {status: 201, headers: {location: "/bookmarks/<(added.id)>"}, json: added}
  end

  private def route(_, ["bookmarks"], _)
    refuse(405, "use GET or POST", {allow: "GET, HEAD, POST"})
  end

  private def route(method, ["bookmarks", /^[1-9]\d{0,15}$/ =: id], request)
    bookmark = @store.find(id.to_i)
    return refuse(404, "there is no bookmark <(id)>") unless bookmark
    match method
      ->(:get | :head) { {status: 200, json: bookmark} }
      ->(:patch) { {status: 200, json: @store.replace(bookmark.edit(request.json))} }
      ->(:delete) { @store.delete(bookmark.id); {status: 204} }
      ->(_) { refuse(405, "use GET, PATCH or DELETE", {allow: "GET, HEAD, PATCH, DELETE"}) }
    end
  end

  private def route(:get | :head, ["tags"], _)
    {status: 200, json: @store.all.flat_map { |bookmark| bookmark.tags.uniq }.sort.tally}
  end

  private def route(_, _, _)
    refuse(404, "try /bookmarks or /tags")
  end

  # Digests are compared, so that the time this takes says nothing of the token.
  private def allowed?(request)
    @token == nil ||
      Digest.sha256(request.headers["authorization"] || "") == Digest.sha256("Bearer <(@token)>")
  end

  private def has_body?(request)
    [:post, :patch].includes?(request.method)
  end

  private def json?(request)
    (request.headers["content-type"] || "").match?(/^application\/json\b/i)
  end

  private def refuse(status, error, headers = nil)
    {status, headers, json: {error}}
  end
end
