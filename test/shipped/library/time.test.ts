import { expect, test } from "vitest";
import { fuzzSeeds, Random } from "../../support/random.js";
import { answersTo } from "./data-support.js";

const FIRST_DAY = Date.parse("0001-01-01T00:00:00Z");
const DAY_COUNT = 3652059;
const MILLISECONDS_PER_DAY = 86_400_000;

test("the calendar of Time, which is written in Myst, agrees with the host's and with Date", () => {
  const definitions = `
    def answer(text)
      days = text.to_i
      time = %Time{days * 86400, 0}
      rebuilt = %Time{time.year, time.month, time.day}
      format("%04d-%02d-%02d %s %s", time.year, time.month, time.day, D0001-01-01 + days, rebuilt == time)
    end`;
  const dayOf = (date: string) => (Date.parse(date) - FIRST_DAY) / MILLISECONDS_PER_DAY;
  const years = Array.from({ length: 401 }, (_, index) => 1600 + index);
  const yearEnds = years.flatMap((year) => [dayOf(`${year}-01-01`), dayOf(`${year}-12-31`)]);
  const days = [
    0,
    DAY_COUNT - 1,
    ...yearEnds,
    ...[...fuzzSeeds(1000)].map((seed) => new Random(seed).below(DAY_COUNT)),
  ];
  const dates = days.map((day) => new Date(FIRST_DAY + day * MILLISECONDS_PER_DAY).toISOString().slice(0, 10));
  expect(answersTo(definitions, days.map(String))).toEqual(dates.map((date) => `${date} ${date} true`));
});

test("Time.parse and Date.parse read what to_s writes in each of ISO 8601's forms", () => {
  const definitions = `
    DATES = ["%F", "%Y%m%d", "%G-W%V-%u", "%GW%V%u", "%Y-%j", "%Y%j"]
    CLOCKS = ["T%T%z", " %T %z", "t%T.%N%:z", "T%H%M%S,%L%::z"]
    def answer(text)
      time = Time.parse(text)
      forms = DATES.flat_map{ |date| CLOCKS.map{ |clock| date + clock } }
      wrong = forms.reject{ |form| Time.parse(time.to_s(form)).iso8601 == text }
      wrong + DATES.reject{ |form| Date.parse(time.to_s(form)) == time.to_date }
    end`;
  const texts = [...fuzzSeeds(300)].map((seed) => {
    const random = new Random(seed);
    // Weeks are hardest around the turn of a year.
    const newYear = Date.parse(`${`${2 + random.below(9998)}`.padStart(4, "0")}-01-01T00:00:00Z`);
    const days = random.oneIn(2) ? random.below(14) - 7 : random.below(365);
    const clock = new Date(newYear + days * MILLISECONDS_PER_DAY + random.below(MILLISECONDS_PER_DAY));
    return clock.toISOString().slice(0, 19) + random.pick(["Z", "+05:45", "-00:30", "+14:00", "-23:59"]);
  });
  const answers = answersTo(definitions, texts);
  expect(texts.filter((_, index) => answers[index] !== "[]")).toEqual([]);
});

const ZONES = [
  "Europe/Berlin",
  "America/New_York",
  "Australia/Lord_Howe",
  "Asia/Kolkata",
  "Pacific/Apia",
  "asia/tokyo",
];

test("in_zone agrees with Intl, and Time.parse reads back what each directive writes", () => {
  const definitions = `
    FORMS = ["%c %z", "%s %:z", "%^A %-d %^B %C%y %r%::z", "%G%V%u%k%M%S%z", "%j %Y %l:%M:%S%p %z", "%Y%m%d%H%M%S%L%z"]
    def answer(text)
      [seconds, zone] = text.words
      time = Time.at(seconds.to_i).in_zone(zone)
      wrong = FORMS.reject{ |form| Time.parse(time.to_s(form), form).inspect == time.inspect }
      time.to_s + wrong.join(" ")
    end`;
  const clocks = new Map(
    ZONES.map((timeZone) => [
      timeZone,
      new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" }),
    ]),
  );
  const samples = [...fuzzSeeds(300)].map((seed) => {
    const random = new Random(seed);
    return { seconds: random.below(1_700_000_000), zone: random.pick(ZONES) };
  });
  expect(
    answersTo(
      definitions,
      samples.map(({ seconds, zone }) => `${seconds} ${zone}`),
    ),
  ).toEqual(samples.map(({ seconds, zone }) => clocks.get(zone)?.format(seconds * 1000)));
});
