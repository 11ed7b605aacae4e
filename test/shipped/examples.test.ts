import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { type RunOptions, runCommand, runMyst } from "../support/shipped.js";
import { MAIN_VERSIONS } from "../support/versions.js";

const folder = new URL("../../examples/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, folder), "utf8");
const DATA = Object.fromEntries(
  readdirSync(new URL("data", folder)).map((name) => [`data/${name}`, read(`data/${name}`)]),
);

const run = (name: string, programArguments: string[], options: RunOptions = {}) =>
  runMyst(read(name), { ...options, programArguments, files: { ...DATA, ...options.files } });

const lines = (...texts: string[]) => texts.map((text) => `${text}\n`).join("");
const success = (...texts: string[]) => ({ status: 0, stdout: lines(...texts), stderr: "" });
const failure = (status: number, message: string) => ({ status, stdout: "", stderr: expect.stringContaining(message) });

describe("log_summary", () => {
  test("summarises a log, and says what it skipped", () => {
    expect(run("log_summary.mt", ["data/access.log"])).toEqual({
      status: 0,
      stderr: lines("Lines that are no requests: 1"),
      stdout: lines(
        "12 requests from 4 visitors, 24.5 kB sent",
        "Busiest hour: 14/Mar/2026:09:00, with 7 requests",
        "",
        "Status",
        "  2xx                       7  58.3%",
        "  3xx                       2  16.7%",
        "  4xx                       1   8.3%",
        "  5xx                       2  16.7%",
        "",
        "Top paths",
        "  /                         3  25.0%",
        "  /checkout                 3  25.0%",
        "  /search                   2  16.7%",
        "  /style.css                2  16.7%",
        "  /favicon.ico              1   8.3%",
        "",
        "Server errors",
        "  /checkout                 2  16.7%",
      ),
    });
  });

  test.each([
    [[], "Usage:"],
    [["absent.log"], "No such file or directory"],
    [["data/maze.txt"], "Found no requests"],
  ])("refuses %j", (args, message) => {
    expect(run("log_summary.mt", args)).toEqual(failure(1, message));
  });
});

describe("expense_report", () => {
  const reportOn = (csv: string) => run("expense_report.mt", ["in.csv"], { files: { "in.csv": csv } });

  test("adds up to the cent", () => {
    expect(run("expense_report.mt", ["data/expenses.csv"])).toEqual(
      success(`{
  "count": 8,
  "total": 344.10,
  "largest": {
    "date": "2026-01-13",
    "category": "Travel",
    "amount": 212.00
  },
  "by_month": {
    "2026-01": 315.10,
    "2026-02": 5.50,
    "2026-03": 23.50
  },
  "by_category": {
    "Travel": 254.05,
    "Office": 66.25,
    "Café": 23.50,
    "Software": 0.30
  }
}`),
    );
  });

  test("reads a European spreadsheet's file as it does a clean one", () => {
    const clean = reportOn("date,category,amount\n2026-01-05,Café,18.90\n");
    expect(clean.stdout).toContain('"total": 18.90');
    expect(reportOn("\ufeffAmount;Date;Category\r\n;;\r\n18,9;2026-01-05;Café\r\n\r\n")).toEqual(clean);
  });

  test.each([
    ["date,amount\n", "in.csv: the first row names no `category` column"],
    ["date,category,amount\n2026-01-05,Rent,1.234\n", 'in.csv: record 1: Invalid amount: "1.234"'],
    ["date,category,amount\n2026-01-05,Rent,1,234\n", "in.csv: record 1: It has 4 fields, but the header has 3"],
    ["date,category,amount\n01/05/2026,Rent,1\n", 'in.csv: record 1: Invalid date: "01/05/2026"'],
    ['date,category,amount\n2026-01-05,"Rent,1\n', "in.csv: Invalid CSV at line 2, column 12"],
  ])("refuses %j", (csv, message) => {
    expect(reportOn(csv)).toEqual(failure(1, message));
  });
});

describe("search", () => {
  test("finds lines in a folder", () => {
    expect(run("search.mt", ["--ignore-case", "--glob=*.csv", "coffee", "data"])).toEqual(
      success(
        "data/expenses.csv:2: 2026-01-05,Office,Coffee beans,18.90",
        "data/expenses.csv:10: 2026-03-03,Café,Team coffee,23.5",
      ),
    );
  });

  test("counts, and takes a regex that looks like a flag after --", () => {
    expect(run("search.mt", ["-c", "--", "-3$", "data/sums.txt"])).toEqual(success("data/sums.txt: 1"));
  });

  test("tells by its status what happened", () => {
    expect(run("search.mt", ["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Usage:") });
    expect(run("search.mt", ["unicorn", "data"])).toEqual({ status: 1, stdout: "", stderr: "" });
    expect(run("search.mt", ["--colour", "a", "data"])).toEqual(failure(2, "Unknown option --colour"));
    expect(run("search.mt", ["(", "data"])).toEqual(failure(2, 'Invalid regex "("'));
    expect(run("search.mt", ["a"])).toEqual(failure(2, "Usage:"));
  });
});

describe("calculator", () => {
  test("works out each line, or says what is wrong with it", () => {
    expect(run("calculator.mt", [], { stdin: DATA["data/sums.txt"] })).toEqual(
      success(
        "1 + 2 * 3 = 7.0",
        "(1 + 2) * -3 = -9.0",
        "10 - 4 - 3 = 3.0",
        "7 / 2 = 3.5",
        "2 * (3 + 4: a `)` is missing",
        "1 / (2 - 2): Division by zero",
        "3 + x: `x` is not a number",
      ),
    );
  });

  test("passes over empty lines, and reads a leading zero as decimal", () => {
    expect(run("calculator.mt", [], { stdin: "010+1\n\n1 2\n1 +" })).toEqual(
      success("010+1 = 11.0", "1 2: `2` is left over", "1 +: a number is missing"),
    );
  });
});

describe("maze", () => {
  test("draws the shortest way", () => {
    expect(run("maze.mt", [], { stdin: DATA["data/maze.txt"] })).toEqual(
      success(
        "###############",
        "#S....#.......#",
        "# ###.#.#####.#",
        "#   #...#   #.#",
        "### ##### # #.#",
        "#         # #E#",
        "###############",
        "20 steps",
      ),
    );
  });

  test.each([
    ["S#E\n", "There is no way through."],
    ["S  \n", "The maze has no E."],
    ["", "The maze has no S."],
  ])("refuses %j", (stdin, message) => {
    expect(run("maze.mt", [], { stdin })).toEqual(failure(1, message));
  });
});

test.each(MAIN_VERSIONS)("calendar on %s", (release) => {
  expect(run("calendar.mt", [], { release, env: { MONTH: "2024-02" } })).toEqual(
    success(
      "   February 2024",
      "Mo Tu We Th Fr Sa Su",
      "          1  2  3  4",
      " 5  6  7  8  9 10 11",
      "12 13 14 15 16 17 18",
      "19 20 21 22 23 24 25",
      "26 27 28 29",
    ),
  );
  expect(run("calendar.mt", [], { release, env: { MONTH: "2024-13" } })).toEqual(failure(1, "MONTH must look like"));
});

test("--check has no warning for any of them", async () => {
  const names = readdirSync(folder).filter((name) => name.endsWith(".mt"));
  const files = Object.fromEntries(names.map((name) => [name, read(name)]));
  expect(await runCommand(["--check", "--strict", ...names], { files })).toEqual(success());
});
