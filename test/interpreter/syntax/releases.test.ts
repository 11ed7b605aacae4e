import { describe, expect, test } from "vitest";
import { RELEASES, type Version } from "../../../interpreter/releases.js";
import { errorsOf, shapeOf, statementsOf } from "./reading.js";

const VERSIONS = RELEASES.map(({ version }) => version);

describe("later syntax is refused with the release that has it", () => {
  test.each<[Version, string]>([
    ["0.2.0", "a.empty?"],
    ["0.2.0", "def clear!; end"],
    ["0.2.0", "def +(a); end"],
    ["0.2.0", "def []=(a, b); end"],
    ["0.2.0", "def a=(b); end"],
    ["0.3.0", "def !; end"],
    ["0.3.0", "f(&g)"],
    ["0.3.0", "f = fn ->(a) { a } end"],
    ["0.3.0", "f = fn\n  ->(1) { 1 }\n  ->(a) { a }\nend"],
    ["0.3.0", "extend M"],
    ["0.4.0", "@f(1)"],
    ["0.5.0", "deftype A : B; end"],
    ["0.5.0", "%A.B{}"],
    ["0.6.0", "a || raise b"],
    ["0.6.0", "match a\n  ->(b) { b }\nend"],
    ["0.6.0", "f(match a\n  ->(b) { b }\nend)"],
    ["0.6.0", "match [a]\n  ->(b) { b }\nend"],
    ["0.6.2", "def f(a : (A)); end"],
    ["0.6.2", "def f; rescue e : A.B; end"],
    ["0.6.2", "def f : A; end"],
    ["0.7.0", "f(1,)"],
    ["0.7.0", "{a: 1,\n}"],
    ["0.7.0", "a\n# note\n\n.b"],
    ["0.7.0", '{"a": 1}'],
    ["0.7.0", "protocol P\n  def f(a, &b)\nend"],
    ["0.7.0", "deftype A; implements P, M.Q; end"],
    ["0.7.0", "deftype A; struct {a: 1}; end"],
    ["0.7.0", "def f(&b(x)); end"],
    ["0.7.0", "[a] = b"],
    ["0.7.0", "1 =! b"],
    ["0.7.0", "[a.b] =: c"],
    ["0.7.0", "A.B =: c"],
    ["0.7.0", "A.B{a: 1} =: c"],
    ["0.7.0", "def =:(a); end"],
    ["0.7.0", "f{ |a = 1| }"],
    ["0.7.0", "a unless b"],
    ["0.7.0", "def f\n  return when a\nend"],
    ["0.7.0", "def f; rescue e, cause; end"],
    ["0.7.0", "/a/"],
    ["0.7.0", "DT2020-01-01T00:00:00"],
    ["0.7.0", "1 Inch"],
  ])("%s: %j", (since, text) => {
    for (const version of VERSIONS) {
      const isEarlier = VERSIONS.indexOf(version) < VERSIONS.indexOf(since);
      expect(errorsOf(text, version), version).toEqual(
        isEarlier ? [expect.stringContaining(`mtenv install v${since}`)] : [],
      );
    }
  });
});

test("what an early release only raises for parses in every release", () => {
  for (const version of VERSIONS) expect(statementsOf("self; a += 1; a.b = -1; [!a, *b]", version)).toHaveLength(4);
});

describe("spellings that a release reads anew", () => {
  test.each<[Version, string, string, string]>([
    ["0.2.0", '"<(a)>"', '"<(a)>"', "(InterpolatedString (Insertion a))"],
    ["0.2.0", "a!==b", "", "(== a! b)"],
    ["0.3.0", "__FILE__", "$__FILE__", "__FILE__"],
    ["0.4.0", "def f(&b); b; end", "(Def (BlockParameter $b) {b})", "(Def (BlockParameter $b) {$b})"],
    ["0.4.0", "[1 (2)]", "(List 1 (Parenthesized 2))", "(List (ValueCall 1 2))"],
    ["0.5.0", "a = 1; def a; end", "(= $a 1); (Def {})", ""],
    ["0.6.0", "{match: match}", "(Map match match)", ""],
    ["0.7.0", "a.match; a.\nmatch", "", "(.match a); (.match a)"],
    ["0.7.0", "A =! b", "(= A (! b))", "(match=! A b)"],
    ["0.7.0", "A.B =! b", "(= (.B A) (! b))", "(match=! A.B b)"],
    ["0.7.0", "D2017-01-01", "(- (- D2017 01) 01)", "D2017-01-01"],
    ["0.7.0", "[-1 A.B.c]", "(List (- 1) (.c (.B A)))", "(List (.c (Decimal -1 A.B)))"],
    ["0.7.0", "[A{k: 1}]", "(List A (Map k 1))", ""],
    [
      "0.7.0",
      "when a\nb when c\nend",
      "(Conditional (when a {b}) (when c {}))",
      "(Conditional (when a {(SuffixConditional b c)}))",
    ],
    [
      "0.7.0",
      "[[a] =: b] =: a",
      "(match=: (ListPattern (UnmatchablePattern (match=: (ListPattern $a) b))) $a)",
      "(match=: (ListPattern (NamedPattern (ListPattern $a) $b)) a)",
    ],
  ])("%s: %j", (since, text, before, after) => {
    // An empty shape stands for a parse error.
    const shapeAt = (version: Version) => (errorsOf(text, version).length > 0 ? "" : shapeOf(text, version));
    expect([shapeAt(VERSIONS[VERSIONS.indexOf(since) - 1]), shapeAt(since)]).toEqual([before, after]);
  });
});

describe("0.7.0 keeps the meaning of what is close to its syntax", () => {
  // biome-ignore format: a list of programs
  test.each([
    "x =! y; @x =! y; a.b =! y; a[0] =! y; A =!y", "D2017-1; D2017-01-011; D2017 - 01 - 01; DT2020-01-01",
    "protocol = 1; implements(A); struct { a }; struct {}", "M.F{ x }; [1\nA]; [A {k: 1}]", "a /2/ i; a /= 2",
    "when a; 1 when b; 2 end", "[1 when a; 2 end]", "(return when a; 1 end)", "def f(a=:b); end",
  ])("%j", (text) => expect(shapeOf(text, "0.7.0")).toBe(shapeOf(text, "0.6.2")));
});

describe("0.7.0", () => {
  test.each([
    ["x = 1 when a", "(SuffixConditional (= $x 1) a)"],
    ["next unless a", "(SuffixConditional next a)"],
    ["1 + a\n.b", "(+ 1 (.b a))"],
    ["def f(a = a, b : A = a); end", "(Def $a:a $b:(Types A):$a {})"],
    ["A{\n # note\n k: [b.c]} = x", "(match= (LayoutPattern A k (ListPattern (SetterPattern (.c b)))) x)"],
    ["/(?<a>.)(?<=b)[(?<c>)]/ =: s; a; c", '(match=: (Regex "(?<a>.)(?<=b)[(?<c>)]") s); $a; c'],
    ["/\\<(a)[/]\\/<(b / 2)>/", '(Regex "<(a)[/]\\\\/" (Insertion (/ b 2)))'],
    ["[/=/, /a{<(n)>}/]", '(List (Regex "=") (Regex "a{" (Insertion n) "}"))'],
    ["99999999999999999999 A", "(Decimal 99999999999999999999 A)"],
  ])("%j", (text, shape) => expect(shapeOf(text, "0.7.0")).toBe(shape));

  test.each([
    ["DT0001-02-03T04:05:06", { year: 1, month: 2, day: 3, hour: 4, minute: 5, second: 6, offset: undefined }],
    ["DT2020-02-29 9:00:00Z", { hour: 9, offset: 0 }],
    ["DT2020-02-29 9:00:00Z-05:30", { offset: -19_800 }],
    ["DT2020-02-29T09:00:00-00:00", { offset: 0 }],
  ])("%s", (text, fields) => expect(statementsOf(text, "0.7.0")).toMatchObject([fields]));

  // biome-ignore format: a list of programs
  test.each([
    "D2100-02-29", "D0000-01-01", "D2020-13-01", "DT2020-01-01T24:00:00", "DT2020-01-01T00:00:00+01:60", "/(/", "/a/g", "/a/ii", "/a",
    "x = A{k: 1}", "<A{k: 1}> =: x", 'A{k: 1, "j": 2} =: x', "f(a when b)", "a when b when c", "f(,)", "def f(a = 1, *r, b); end",
    "def f(*r, a = 1); end", "def f(*r = 1); end", "def f; rescue e = 1; end", "def f([[a.b] =: c]); end", "implements P",
    "defmodule M; struct {a: 1}; end", "protocol P\n  def f([a])\nend", "protocol P\n  def f\n    1\n  end\nend", "{match: 1}",
  ])("refuses %j", (text) => expect(errorsOf(text, "0.7.0")).toHaveLength(1));
});
