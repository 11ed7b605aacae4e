require "stdlib/spec.mt"
require "../page.mt"

describe("Page") do
  it("finds links however they are quoted, each once") do
    page = Page.parse(
      "<A HREF=one>1</A> <img alt='a > b' src='two.png'> <a\nhref = \" three?a=1&amp;b=2 \"> <a href=one>",
    )
    assert(page.links).equals(["one", "two.png", "three?a=1&b=2"])
  end

  it("passes over comments, the insides of scripts, and hints") do
    page = Page.parse(
      "<!-- <a href=a> --><script src=b.js>w('<a href=c>')</script><link rel=preconnect href=//d>",
    )
    assert(page.links).equals(["b.js"])
  end

  it("knows its base and its anchors") do
    page = Page.parse("<base href=/docs/><h1 id=café>Café</h1><a name=old></a><input name=field>")
    assert([page.base, page.links]).equals(["/docs/", []])
    assert(["caf%C3%A9", "old", "top", "", "field", "100%"].select(&page.anchor?))
      .equals(["caf%C3%A9", "old", "top", ""])
  end
end
