import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { type Handle, MystError, VM } from "../../../interpreter/embedding/index.js";
import { temporaryFolder } from "../../support/folders.js";

describe("plain", () => {
  const vm = VM.eval(
    `defrecord Point(x, y); end
    deftype Money : Decimal; defstatic places; 2; end; end
    def kind(value); value.type.to_s; end`,
    { plain: true },
  );

  test.each([
    [":new", "new"],
    ["D2024-02-29", "2024-02-29"],
    ["DT2024-02-29T09:00:00.25+01:00", "2024-02-29T09:00:00.250+01:00"],
    ['%Money{"19.9"}', "19.90"],
    ["%Point{1, [%Point{:a, nil}]}", { x: 1, y: [{ x: "a", y: null }] }],
    ['{"a b": 1, c: 2, <D2024-01-01>: 3}', { "a b": 1, c: 2, "2024-01-01": 3 }],
    [
      "{<1>: :a, b: 2}",
      new Map<unknown, unknown>([
        [1, "a"],
        ["b", 2],
      ]),
    ],
    [
      '{a: 1, "a": 2}',
      new Map<unknown, unknown>([
        [Symbol.for("a"), 1],
        ["a", 2],
      ]),
    ],
    ["%Bytes{[1, 255]}", new Uint8Array([1, 255])],
  ])("%s crosses as data", (source, expected) => {
    expect(vm.eval(source)).toEqual(expected);
  });

  test("Bytes are copied both ways", () => {
    const given = Buffer.from([1, 2]);
    vm.eval("KEPT = []; def keep(bytes); bytes[0] = 9; KEPT.push(bytes).last; end");
    vm.call<Uint8Array>("keep", given)[1] = 7;
    expect([vm.call("kind", given), [...given], vm.eval("KEPT[0].hex")]).toEqual(["Bytes", [1, 2], "0902"]);
  });

  test("a record inside itself keeps its shape, and other instances stay handles", () => {
    const point = vm.eval<{ x: unknown[] }>("list = []; point = %Point{list, 0}; list.push(point); point");
    expect(point.x[0]).toBe(point);
    expect(vm.eval<Handle>("1..2").typeName).toBe("Range");
  });

  test("a host function gets plain arguments", () => {
    vm.define("as_json", (value) => JSON.stringify(value));
    expect(vm.eval("as_json(%Point{:a, D2024-01-01})")).toBe('{"x":"a","y":"2024-01-01"}');
  });

  test("it is off by default, and a release without Bytes passes an array on", () => {
    expect(new VM().eval<Handle>("D2024-02-29").typeName).toBe("Date");
    const bytes = new Uint8Array(1);
    expect(VM.eval("def same(x); x; end", { release: "0.7.0", plain: true }).call("same", bytes)).toBe(bytes);
  });
});

describe("timeout", () => {
  const RUNAWAY = 'def spin; puts("in"); while true; end; rescue; puts("rescue"); ensure; puts("ensure"); end';

  test("ends a call with an error that nothing in Myst sees, and the VM can be reset", () => {
    const { stackTraceLimit } = Error;
    const vm = new VM({ timeout: 0.4 });
    vm.eval(RUNAWAY);
    expect(() => vm.call("spin")).toThrow(MystError);
    expect(vm.lastError).toMatchObject({
      message: expect.stringContaining("0.4 seconds"),
      value: { typeName: "TimeoutError" },
    });
    expect([vm.exitStatus, Error.stackTraceLimit]).toEqual([1, stackTraceLimit]);
    expect([vm.eval("1 + 1"), vm.output.toString()]).toEqual([2, "in\n"]);
    expect([vm.reset().eval("2 + 2"), vm.lastError]).toEqual([4, undefined]);
  });

  test.each([
    ["a sleep", "sleep"],
    ["a regex", '("a" * 64 + "b").match?(/^(a+)+$/)'],
    ["an error's to_s", "deftype Slow; def to_s; while true; end; end; end; raise %Slow{}"],
    ["a callback", "again{ nil }"],
  ])("ends %s", (_, source) => {
    const vm = new VM({ timeout: 0.05, release: "0.7.0" }).define("again", (block) => {
      for (;;) block();
    });
    expect(() => vm.eval(source)).toThrow("Timed out");
  });

  test("removes a temporary folder, and gives standard output back", () => {
    const vm = new VM({ timeout: 0.5 });
    vm.eval('require "stdlib/assert.mt"; folder = nil');
    expect(() => vm.eval('Dir.temp{ |path| folder = path; assert{ sleep }.prints("") }')).toThrow("Timed out");
    vm.eval("puts(Dir.exists?(folder))");
    expect(vm.output.toString()).toBe("false\n");
  });

  test("ends the child that it was waiting for", () => {
    const folder = temporaryFolder("myst-timeout-");
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const vm = new VM({ timeout: 1.5 }).define("folder", () => folder);
    expect(() => vm.eval('Process.run("sh", ["-c", "echo $$ > pid; exec sleep 60"], chdir: folder)')).toThrow(
      "Timed out",
    );
    expect(() => process.kill(Number(readFileSync(join(folder, "pid"), "utf8")), 0)).toThrow("ESRCH");
  });

  test("leaves usable a VM that was running inside the stopped one", () => {
    const inner = new VM();
    const outer = new VM({ timeout: 0.2 }).define("spin", () => inner.eval("while true; end"));
    expect(() => outer.eval("spin")).toThrow("Timed out");
    expect(inner.reset().eval("1")).toBe(1);
  });

  test.each([0, -1, Number.NaN, "5"])("%s is refused", (timeout) => {
    expect(() => new VM({ timeout: timeout as number })).toThrow("a number of seconds above 0");
  });
});
