// Compares the local zone with that of GNU `date`, for each way of writing TZ.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { localZoneOffsetAt } from "../../../interpreter/host/node/local-zone.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";
import { fuzzSeeds, Random } from "../../support/random.js";
import { runMyst } from "../../support/shipped.js";
import { VERSIONS } from "../../support/versions.js";

const ZONES = "/usr/share/zoneinfo";
const canCompare = existsSync(`${ZONES}/Asia/Tokyo`) && `${spawnSync("date", ["--version"]).stdout}`.includes("GNU");
const folder = temporaryFolder("myst-zone-");

const SETTINGS = [
  ...["IST-5:30", "JST-9", "UTC+3", "GMT-2", "EST+05:00:00", "<+0545>-5:45", "<-03>3", "abc-14", "ABC1:02:03", "ABC99"],
  "CET-1CEST,M3.5.0,M10.5.0/3",
  "AEST-10AEDT,M10.1.0,M4.1.0/3",
  "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
  "<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
  "IST-2IDT,M3.4.4/26,M10.5.0",
  "IST-1GMT0,M10.5.0,M3.5.0/1",
  "AAA3BBB,J59/0,J300/1:30",
  "AAA3BBB,J60,J365",
  "AAA3BBB,59,299/24",
  "EST5EDT,0/0,J365/25",
  ...[
    "Europe/Berlin",
    ":America/New_York",
    "Australia/Lord_Howe",
    "Africa/Casablanca",
    "Etc/GMT+5",
    "EST5EDT",
    ":JST-9",
  ],
  ...[`${ZONES}/Asia/Kathmandu`, `:${ZONES}/Europe/Dublin`, `${folder}/copy`],
  ...["", ":", "UTC", "JST", "PST", "Nowhere/Land", "Europe", "AB5", "+05:30", "<+05", "/missing", "/dev/zero"],
  ...[`${folder}/cut`, `${folder}/text`],
];

/** Returns what `date` shows at each of these seconds since 1970. */
function dateAt(moments: number[], format: string): string[] {
  const input = moments.map((moment) => `@${moment}\n`).join("");
  return execFileSync("date", ["-f", "-", `+${format}`], { input, encoding: "utf8" })
    .split("\n")
    .slice(0, -1);
}

function secondsOf(offset: string) {
  const [hours, minutes, seconds] = offset.slice(1).split(":").map(Number);
  return (offset[0] === "-" ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds) + 0;
}

const unixSeconds = (year: number) => Date.UTC(year, 0, 1) / 1000;

const SAMPLE = [...fuzzSeeds(400)].map((seed) => unixSeconds(1850) + new Random(seed).below(400 * 365 * 24) * 3600);

/** Returns each day of a year, and both sides of each second at which we change the clocks. */
function momentsIn(year: number): number[] {
  const days = Array.from({ length: 366 }, (_, day) => unixSeconds(year) + day * 86400);
  return days.flatMap((day) => {
    let [before, after] = [day, day + 86400];
    if (localZoneOffsetAt(before) === localZoneOffsetAt(after)) return [day];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (localZoneOffsetAt(middle) === localZoneOffsetAt(day)) before = middle;
      else after = middle;
    }
    return [day, before, after];
  });
}

function expectOffsetsOfDate(setting: string | undefined, chooseMoments: () => number[]) {
  vi.stubEnv("TZ", setting);
  const moments = chooseMoments();
  const offsets = dateAt(moments, "%::z").map(secondsOf);
  const wrong = moments.filter((moment, index) => localZoneOffsetAt(moment) !== offsets[index]);
  expect(wrong.slice(0, 3), `TZ=${setting}`).toEqual([]);
}

afterEach(() => {
  vi.unstubAllEnvs();
});

afterAll(() => rmSync(folder, { recursive: true }));

describe.runIf(canCompare)("as `date` has it", () => {
  test.each([...SETTINGS, undefined])("the offset for TZ=%j", (setting) => {
    const berlin = readFileSync(`${ZONES}/Europe/Berlin`);
    writeFiles(folder, { copy: berlin, cut: berlin.subarray(0, 100), text: "Europe/Berlin\n" });
    expectOffsetsOfDate(setting, () => [...momentsIn(2027), ...momentsIn(2040), ...SAMPLE]);
  });

  test("summer time without dates follows the United States", () => {
    const middays = Array.from({ length: 365 }, (_, day) => unixSeconds(2026) + (day + 0.5) * 86400);
    expectOffsetsOfDate("AAA5BBB", () => middays);
  });

  test("TZDIR says where the zones are", () => {
    vi.stubEnv("TZDIR", `${ZONES}/Asia`);
    expectOffsetsOfDate("Tokyo", () => [0]);
  });

  test.each(["IST-5:30", "NZST-12NZDT,M9.5.0,M4.1.0/3", `:${ZONES}/America/St_Johns`])(
    "each method, in %s",
    (setting) => {
      vi.stubEnv("TZ", setting);
      const moments = [1768478400, 1782907200];
      const [clocks, written] = ["%FT%T", "%FT%T%:z"].map((format) => dateAt(moments, format));
      for (const [index, moment] of moments.entries()) {
        const utc = `${new Date(moment * 1000).toISOString().slice(0, 19)}Z`;
        const source = `time = DT${clocks[index]}
        puts(time.iso8601, time.utc.iso8601, JSON.generate(time), time == DT${utc}, time - DT${utc})`;
        expect(runMyst(source).stdout).toBe(`${written[index]}\n${utc}\n"${written[index]}"\ntrue\n0.0\n`);
      }
    },
  );

  test.each(VERSIONS.filter((version) => version >= "0.3.0"))("the present in %s", (release) => {
    vi.stubEnv("TZ", "<+1345>-13:45");
    const now = () => dateAt([Math.floor(Date.now() / 1000)], "%F %R")[0];
    const day = release >= "0.7.0" ? "Date.today.to_s" : 'Time.now.to_s("%F")';
    const before = now();
    const { stdout } = runMyst(`${release >= "0.5.0" ? "STDOUT" : "IO"}.puts(${day} + Time.now.to_s(" %R"))`, {
      release,
    });
    expect([before, now()]).toContain(stdout.trim());
  });
});

test("a named zone is known on a system without zone files", () => {
  vi.stubEnv("TZDIR", `${folder}/missing`);
  for (const setting of ["Asia/Seoul", "Japan"]) {
    vi.stubEnv("TZ", setting);
    expect(localZoneOffsetAt(unixSeconds(2026))).toBe(9 * 3600);
  }
});
