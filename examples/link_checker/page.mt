# What an HTML page links to, and the names that other links can jump to in it.
defrecord Page(links : List, anchors : Set, base : String | Nil)
  # Comments go, and so does what scripts and styles hold, since it may look like tags.
  HIDDEN = /<!--.*?-->|(?<=[<](?:script|style|textarea)\b[^>]*>).*?(?=<\/(?:script|style|textarea))/is
  TAG = /[<](?<name>[a-z][a-z0-9]*)(?<attributes>\s(?:"[^"]*"|'[^']*'|[^'">])*)>/i
  ATTRIBUTE = /(?<name>[^\s=]+)\s*=\s*(?:"(?<double>[^"]*)"|'(?<single>[^']*)'|(?<bare>\S+))/
  ENTITIES = {"&quot;": "\"", "&#39;": "'", "&lt;": "<", "&gt;": ">", "&#38;": "&", "&amp;": "&"}
  # These name a server, and no page of it.
  HINTS = ["preconnect", "dns-prefetch"]

  defstatic parse(html : String)
    links = []
    anchors = %Set{}
    base = nil
    html.gsub(HIDDEN, "").scan(TAG).map(&TAG.match).each do |tag|
      name = tag[:name].downcase
      attributes = attributes_in(tag[:attributes])
      anchors.add(attributes["id"]) when attributes["id"]
      anchors.add(attributes["name"]) when name == "a" && attributes["name"]
      when name == "base"
        base ||= attributes["href"]
      unless HINTS.includes?(attributes["rel"])
        ["href", "src", "poster"].each { |key|
          links.push(attributes[key].strip) when attributes[key]
        }
      end
    end
    %Page{links.uniq, anchors, base}
  end

  # Browsers take an empty fragment and "top" for the top. One with a slash is a script's route.
  def anchor?(fragment : String)
    when ["", "top"].includes?(fragment.downcase) ||
        fragment.includes?("/") ||
        fragment.starts_with?(":~:")
      return true
    end
    @anchors.includes?(fragment) || @anchors.includes?(URL.decode(fragment))
  rescue _ : ArgumentError
    false
  end

  private defstatic attributes_in(text)
    attributes = {}
    text.scan(ATTRIBUTE).map(&ATTRIBUTE.match).each do |found|
      value = found[:double] || found[:single] || found[:bare]
      ENTITIES.each { |entity, character| value = value.gsub(entity, character) }
      attributes[found[:name].downcase] ||= value
    end
    attributes
  end
end
