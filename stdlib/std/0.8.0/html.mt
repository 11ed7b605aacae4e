#@since 0.8.0

defmodule Std
  #doc
  #| Puts text into a page so that it stays text.
  #|
  #|     "<b><(HTML.escape("R&D"))></b>" #=> "<b>R&amp;D</b>"
  defmodule HTML
    #doc
    #| The value's `to_s` with `&`, `<`, `>`, `"` and `'` escaped. That is safe between tags, and in a quoted attribute
    #| that is neither a script nor a URL.
    #|
    #|     HTML.escape("<a title='x'>") #=> "&lt;a title=&#39;x&#39;&gt;"
    def escape(text)
      "<(text)>"
        .gsub("&", "&amp;")
        .gsub("<", "&lt;")
        .gsub(">", "&gt;")
        .gsub("\"", "&quot;")
        .gsub("'", "&#39;")
    end
  end
end
