#doc
#| A field of a bookmark has a value that makes no sense.
deftype Invalid : Error; end

#doc
#| A saved link. One that is invalid cannot be made.
defrecord Bookmark(id : Integer, url, title, tags, added : String)
  EDITABLE = ["url", "title", "tags"]

  #doc
  #| A new bookmark, from the fields that a client has sent.
  defstatic create(id, fields)
    raise %Invalid{"url is missing"} unless {"url": _} =: fields
    %Bookmark{id, fields["url"], title: "", tags: [], added: Time.at(Time.now.to_i).iso8601}
      .edit(fields)
  end

  def initialize
    raise %Invalid{"url must start with http:// or https://"} unless web_address?(@url)
    raise %Invalid{"title must be a string"} unless String =: @title
    unless (List =: @tags) && @tags.all? { |tag| word?(tag) }
      raise %Invalid{"tags must be a list of words"}
    end
  end

  #doc
  #| A copy with the fields that a client has sent.
  def edit(fields : Map)
    unknown = fields.keys.find { |name| !EDITABLE.includes?(name) }
    raise %Invalid{"<(unknown)> cannot be set; these can: <(EDITABLE.join(", "))>"} when unknown
    with(**fields.map_keys { |name, _| name.to_sym })
  end

  def edit(_)
    raise %Invalid{"the body must be an object"}
  end

  def mentions?(text)
    "<(@url)> <(@title)>".downcase.includes?(text.downcase)
  end

  #doc
  #| Whether both lead to one page, however their URLs are spelled.
  def same_page?(other)
    URL.parse(@url) == URL.parse(other.url)
  end

  private def web_address?(url)
    (String =: url) && ["http", "https"].includes?(URL.parse(url).scheme)
  rescue ArgumentError
    false
  end

  private def word?(tag)
    (String =: tag) && tag.match?(/^\S+$/)
  end
end
