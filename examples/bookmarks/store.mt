require "./bookmark.mt"

#doc
#| Bookmarks in a JSON file. The file is the only copy: each call reads it, and each change replaces it whole before
#| the call returns. So a crash or a full disk loses nothing that was confirmed, and edits by hand count at once.
deftype Store
  #doc
  #| The file is not as the store wrote it. It is then left alone.
  deftype Damaged : Error; end

  #doc
  #| Another bookmark has that URL.
  deftype Duplicate : Error; end

  def initialize(@path : String); end

  def all
    load[:bookmarks]
  end

  def find(id)
    all.find { |bookmark| bookmark.id == id }
  end

  #doc
  #| Saves and gives a new bookmark. No id is ever used twice.
  def add(fields)
    {next_id, bookmarks} = load
    added = Bookmark.create(next_id, fields)
    refuse_duplicate(added, bookmarks)
    save(next_id + 1, bookmarks + [added])
    added
  end

  #doc
  #| Saves a changed bookmark in place of the one with its id, and gives it.
  def replace(changed)
    {next_id, bookmarks} = load
    refuse_duplicate(changed, bookmarks)
    bookmarks[bookmarks.map(&:id).index(changed.id)] = changed
    save(next_id, bookmarks)
    changed
  end

  def delete(id)
    {next_id, bookmarks} = load
    save(next_id, bookmarks.reject { |bookmark| bookmark.id == id })
  end

  private def refuse_duplicate(bookmark, bookmarks)
    twin = bookmarks.find { |other| other.id != bookmark.id && other.same_page?(bookmark) }
    raise %Duplicate{"bookmark <(twin.id)> has that url"} when twin
  end

  private def load
    {next_id: Integer =: next_id, bookmarks: List =: rows} = JSON.parse(File.read(@path), :symbols)
    {next_id, bookmarks: rows.map { |row| %Bookmark{**row} }}
  rescue FileNotFound
    {next_id: 1, bookmarks: []}
  rescue error : ParseError | MatchError | NoClauseError | TypeError | Invalid
    raise %Damaged{"<(@path)> is no file of bookmarks (<(error)>). Mend it, or move it away."}
  end

  private def save(next_id, bookmarks)
    File.write(@path, JSON.pretty({next_id, bookmarks}) + "\n", atomic: true)
  end
end
