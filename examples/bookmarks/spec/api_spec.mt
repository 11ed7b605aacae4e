require "stdlib/spec.mt"
require "../api.mt"

JSON_TYPE = {content_type: "application/json"}

# Calls the block with an API that has two bookmarks.
def with_api(token = nil, &block)
  Dir.temp do |folder|
    store = %Store{File.join(folder, "bookmarks.json")}
    store.add({"url": "https://example.com/soup", "title": "Leek soup", "tags": ["food"]})
    store.add({"url": "https://example.com/bread", "tags": ["food", "oven"]})
    block(%API{store, token})
  end
end

def ask(api, method, target, json = nil, headers = JSON_TYPE)
  api.answer(%HTTP.Request{method, target, headers, JSON.generate(json)})
end

def ids_at(api, target)
  ask(api, :get, target)[:json].map(&:id)
end

describe("API") do
  it("lists the newest first, and searches") do
    with_api do |api|
      assert(ids_at(api, "/bookmarks")).equals([2, 1])
      assert(ids_at(api, "/bookmarks?q=leek+SOUP")).equals([1])
      assert(ids_at(api, "/bookmarks?tag=oven")).equals([2])
      assert(ask(api, :get, "/tags")[:json]).equals({"food": 2, "oven": 1})
    end
  end

  it("adds, changes and deletes") do
    with_api do |api|
      {status: 201, headers: {location}} = ask(api, :post, "/bookmarks", {
        url: "https://example.com/tea",
        tags: ["drink"],
      })
      ask(api, :patch, location, {title: "Tea"})
      bookmark = ask(api, :get, location)[:json]
      assert([bookmark.title, bookmark.tags]).equals(["Tea", ["drink"]])
      assert(ask(api, :delete, location)[:status]).equals(204)
      assert(ask(api, :get, location)[:status]).equals(404)
    end
  end

  it("says what is wrong with a bookmark, and changes nothing") do
    with_api do |api|
      before = ask(api, :get, "/bookmarks")
      [
        [[], 422, "the body must be an object"],
        [{url: "javascript:alert(1)"}, 422, "url must start with http:// or https://"],
        [{title: nil}, 422, "title must be a string"],
        [{tags: ["two words"]}, 422, "tags must be a list of words"],
        [{id: 9}, 422, "id cannot be set; these can: url, title, tags"],
        [{url: "https://example.com/bread"}, 409, "bookmark 2 has that url"],
      ].each do |[fields, status, error]|
        assert(ask(api, :patch, "/bookmarks/1", fields))
          .equals({status, headers: nil, json: {error}})
      end
      assert(ask(api, :post, "/bookmarks", {title: "Nowhere"})[:json])
        .equals({error: "url is missing"})
      assert(ask(api, :get, "/bookmarks")).equals(before)
    end
  end

  it("refuses what it does not understand") do
    with_api do |api|
      assert(api.answer(%HTTP.Request{:post, "/bookmarks", JSON_TYPE, "{oops"})[:status])
        .equals(400)
      assert(ask(api, :post, "/bookmarks", {url: "https://example.com/"}, headers: {})[:status])
        .equals(415)
      assert(ask(api, :put, "/bookmarks/1")[:status]).equals(405)
      assert(ask(api, :get, "/bookmarks/first")[:status]).equals(404)
    end
  end

  it("wants its token, if it has one") do
    with_api("sesame") do |api|
      statuses = [nil, "Bearer", "Bearer sesame"].map { |authorization|
        ask(api, :get, "/tags", headers: {authorization})[:status]
      }
      assert(statuses).equals([401, 401, 200])
    end
  end
end
