import { expect, test } from "vitest";
import {
  DAY_COUNT,
  dayNumberOf,
  fieldsOf,
  SECONDS_PER_DAY,
  UNIX_EPOCH,
} from "../../../interpreter/native/data/calendar.js";

test("every day of a cycle of 400 years, and at both ends of the range, has the host's date", () => {
  const wrong: string[] = [];
  for (
    let dayNumber = -2;
    dayNumber < DAY_COUNT + 2;
    dayNumber = dayNumber === 147_000 ? DAY_COUNT - 800 : dayNumber + 1
  ) {
    const clock = dayNumber * SECONDS_PER_DAY + ((Math.abs(dayNumber) * 7) % SECONDS_PER_DAY);
    const date = new Date((clock - UNIX_EPOCH) * 1000);
    const { year, month, day, hour, minute, second } = fieldsOf(clock);
    const isRight =
      year === date.getUTCFullYear() &&
      month === date.getUTCMonth() + 1 &&
      day === date.getUTCDate() &&
      hour === date.getUTCHours() &&
      minute === date.getUTCMinutes() &&
      second === date.getUTCSeconds() &&
      dayNumberOf(year, month, day) === (dayNumber >= 0 && dayNumber < DAY_COUNT ? dayNumber : undefined);
    if (!isRight) wrong.push(date.toISOString());
  }
  expect(wrong).toEqual([]);
});
