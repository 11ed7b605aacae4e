import fc from "fast-check";
import { expect, test } from "vitest";
import { type Handle, VM } from "../../../interpreter/embedding/index.js";

const vm = VM.eval("def same(x); x; end\ndef kind(x); x.type.to_s; end");

test.each([
  ["nil", null],
  ["false", false],
  ["9007199254740991", 2 ** 53 - 1],
  ["9007199254740993", 2n ** 53n + 1n],
  ["-9223372036854775807 - 1", -(2n ** 63n)],
  ["2.5", 2.5],
  ['"a😀"', "a😀"],
  [":name", Symbol.for("name")],
  ["[1, [nil]]", [1, [null]]],
  ["{}", {}],
  ["{a: {b: 1}}", { a: { b: 1 } }],
  [
    '{"a": 1, <[{b: 2}]>: 3}',
    new Map<unknown, unknown>([
      ["a", 1],
      [[{ b: 2 }], 3],
    ]),
  ],
])("%s crosses both ways", (code, value) => {
  expect(vm.eval(code)).toEqual(value);
  expect(vm.define("given", () => value).eval(`given == (${code})`)).toBe(true);
});

test("numbers take the type that fits", () => {
  expect([2, -0, 5n, 2.5, 1e20, Number.NaN].map((n) => vm.call("kind", n))).toEqual([
    "Integer",
    "Integer",
    "Integer",
    "Float",
    "Float",
    "Float",
  ]);
  expect([vm.eval("2.0"), vm.call("same", 5n)]).toEqual([2, 5]);
  expect(() => vm.call("same", 2n ** 63n)).toThrow("64-bit");
});

test("text is whole characters", () => {
  expect(vm.eval("fn ->(s) { [s.size, s] } end")("😀\ud83d")).toEqual([2, "😀\ufffd"]);
});

test("any JSON comes back as it went", () => {
  const property = fc.property(fc.json({ stringUnit: "grapheme" }), (text) => {
    const value = JSON.parse(text);
    expect(JSON.stringify(vm.call("same", value))).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("no key means anything to the host", () => {
  const record = vm.eval<object>("{__proto__: {polluted: 1}, constructor: 2}");
  expect([Object.keys(record), Object.getPrototypeOf(record)]).toEqual([
    ["__proto__", "constructor"],
    Object.prototype,
  ]);
});

test("cyclic, shared and deep data keep their shape", () => {
  const shared = [1];
  const cyclic: Record<string, unknown> = { one: shared, other: shared };
  cyclic.self = cyclic;
  const copy = vm.call<typeof cyclic>("same", cyclic);
  expect([copy === cyclic, copy.self === copy, copy.one === copy.other]).toEqual([false, true, true]);

  let deep: unknown[] = [];
  for (let level = 0; level < 100_000; level++) deep = [deep];
  let depth = 0;
  for (let list = vm.call("same", deep); list.length > 0; list = list[0]) depth++;
  expect(depth).toBe(100_000);
});

test("an instance is a handle, which only its own VM takes", () => {
  const point = vm.eval<Handle>(`
    deftype Point
      def initialize(@x); end
      def plus(n); @x + n; end
      def to_s; "at <(@x)>"; end
    end
    %Point{3}`);
  expect([point.typeName, `${point}`, point.call("plus", 1)]).toEqual(["Point", "at 3", 4]);
  expect(vm.call("same", point)).toBe(point);
  expect(() => new VM().call("puts", point)).toThrow("another VM");
});

test("functions and other objects of the host come back as themselves", () => {
  for (const object of [() => 1, new Date(), new Set(), new URL("file:///")])
    expect(vm.call("same", object)).toBe(object);
  expect(vm.call("kind", new Date())).toBe("HostObject");
});

test("the host cannot call a private method, but can call a private top-level function", () => {
  const vm = new VM({ release: "0.8.0" });
  const safe = vm.eval<Handle>("private def top; 1; end; deftype Safe; private def code; 2; end; end; %Safe{}");
  expect(vm.call("top")).toBe(1);
  expect(safe.call("code")).toBeUndefined();
  expect(vm.lastError?.message).toContain("private");
});
