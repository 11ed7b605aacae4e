require "stdlib/spec.mt"
require "../store.mt"

def with_store(&block)
  Dir.temp do |folder|
    path = File.join(folder, "bookmarks.json")
    block(%Store{path}, path)
  end
end

describe("Store") do
  it("keeps bookmarks for the next run") do
    with_store do |store, path|
      added = store.add({"url": "https://example.com/", "title": "Café ☕", "tags": ["fun"]})
      assert(%Store{path}.all).equals([added])
    end
  end

  it("never uses an id twice") do
    with_store do |store, _|
      store.delete(store.add({"url": "https://example.com/a"}).id)
      assert(store.add({"url": "https://example.com/b"}).id).equals(2)
    end
  end

  it("refuses a page that it has, however it is spelled") do
    with_store do |store, _|
      store.add({"url": "https://example.com/"})
      assert { store.add({"url": "HTTPS://Example.com:443"}) }.raises(Store.Duplicate)
    end
  end

  it("leaves a damaged file as it is") do
    [
      "",
      "{\"next_id\": 2, \"bookm",
      "[]",
      "{\"next_id\": 2, \"bookmarks\": [{\"id\": 1}]}",
    ].each do |text|
      with_store do |store, path|
        File.write(path, text)
        assert { store.add({"url": "https://example.com/"}) }.raises(Store.Damaged)
        assert(File.read(path)).equals(text)
      end
    end
  end

  it("forgets a bookmark that it could not save") do
    with_store do |_, path|
      store = %Store{File.join(path, "absent", "bookmarks.json")}
      assert { store.add({"url": "https://example.com/"}) }.raises(IOError)
      assert(store.all).equals([])
    end
  end
end
