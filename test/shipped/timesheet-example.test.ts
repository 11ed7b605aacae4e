import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "../support/shipped.js";

const FOLDER = join(import.meta.dirname, "../../examples/timesheet");
const files = {
  "team.csv": readFileSync(join(FOLDER, "team.csv"), "utf8"),
  "bad.csv": "Person,Date,Start,End,Zone\nAda,05/01/2026,9:00,17:00,UTC\n",
};

const run = (call: string) => runCommand([join(FOLDER, "timesheet.mt"), ...call.split(" ")], { files });

test("its specs pass", async () => {
  expect(await runCommand(["--test", "--strict", FOLDER])).toEqual({
    status: 0,
    stdout: "10 passed, 0 failed\n",
    stderr: "",
  });
});

test("check tells by its status what it found", async () => {
  expect(await run("check team.csv")).toEqual({ status: 0, stdout: "No problems. Shifts checked: 6\n", stderr: "" });
  expect(await run("check bad.csv")).toMatchObject({ status: 1, stdout: expect.stringContaining("entry 1 (Ada") });
  expect(await run("check bad.csv --date-format %d/%m/%Y")).toMatchObject({ status: 0 });
});

test.each([
  ["hours", "Name at least one CSV file"],
  ["hours none.csv", "No such file or directory"],
  ["hours team.csv bad.csv", "Mend these rows first:\nbad.csv: entry 1"],
  ["hours team.csv --by year", "--by must be one of"],
  ["list team.csv --zone Berlin", "Unknown time zone"],
  ["list team.csv --person Zoe", "There is no shift of Zoe"],
  ["list team.csv --out ./team.csv", "would overwrite"],
  ["gaps team.csv --from 28.3.", "Invalid date"],
])("it refuses %s", async (call, message) => {
  expect(await run(call)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
