import { expect, test } from "vitest";
import { levelOf, type Version } from "../../../interpreter/releases.js";
import { highlight } from "../../../interpreter/syntax/highlight.js";
import { Source } from "../../../interpreter/syntax/source.js";

const classesOf = (text: string, version: Version = "0.7.0") =>
  highlight(new Source("a.mt", text), levelOf(version))
    .map((token) => `${token.class}«${text.slice(token.start, token.end)}»`)
    .join(" ");

test.each([
  [
    "#doc\ndef f; nil end # a",
    "docComment«#doc» keyword«def» definition«f» punctuation«;» literal«nil» keyword«end» comment«# a»",
  ],
  ['"a#<(@b)>"', 'string«"a#» interpolation«<(» instanceVariable«@b» interpolation«)>» string«"»'],
  [':"a" + :b', 'symbol«:"a"» operator«+» symbol«:b»'],
  ["a / /b/i.match", "name«a» operator«/» regex«/b/i» punctuation«.» name«match»"],
  ["protocol P; end", "keyword«protocol» constant«P» punctuation«;» keyword«end»"],
  ["protocol = D2020-01-01", "name«protocol» operator«=» number«D2020-01-01»"],
  ['$ 1\n"open', 'invalid«$» number«1» string«"open»'],
])("%j", (text, classes) => expect(classesOf(text)).toBe(classes));

test.each([
  [
    "defrecord P(x); end",
    "keyword«defrecord» constant«P» punctuation«(» name«x» punctuation«)» punctuation«;» keyword«end»",
  ],
  ["private def f; end", "keyword«private» keyword«def» definition«f» punctuation«;» keyword«end»"],
  ["private = 0xff..1e3", "name«private» operator«=» number«0xff» operator«..» number«1e3»"],
  ["a&.b ** 2", "name«a» operator«&.» name«b» operator«**» number«2»"],
  [
    "f(next: 1, &:+)",
    "name«f» punctuation«(» name«next» punctuation«:» number«1» punctuation«,» operator«&» symbol«:+» punctuation«)»",
  ],
])("on 0.8.0, %j", (text, classes) => expect(classesOf(text, "0.8.0")).toBe(classes));

test("follows the release", () => {
  expect(classesOf('fn; "<(a)>"', "0.1.0")).toBe('name«fn» punctuation«;» string«"<(a)>"»');
});
