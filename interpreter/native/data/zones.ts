// Puts a Time into a zone: a named one, a fixed offset or the local one.
import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import type { MystType } from "../../runtime/types/containers.js";
import { BoundedCache } from "./bounded-cache.js";
import { offsetAt, offsetForClock, SECONDS_PER_DAY, type TimeZone } from "./calendar.js";
import { readOffset } from "./iso8601.js";
import { checkedClock, newTime, type Time } from "./time.js";

/** Where a Time is. With neither a name nor an offset, it is local. */
export type Whereabouts = Pick<Time, "zoneName" | "offset">;

const FIXED_ZONE = /^(?:Z|UTC|[+-]\d\d(?::?\d\d)?)$/;

const fixedZone = (offset: number): TimeZone => ({ zoneOffsetAt: () => offset });

const createZones = ({ host }: Runtime): BoundedCache<TimeZone | undefined> =>
  new BoundedCache((name) => {
    const offset = FIXED_ZONE.test(name) ? readOffset(name) : undefined;
    if (offset !== undefined) return fixedZone(offset);
    const zoneOffsetAt = host.clock.zoneNamed(name);
    return zoneOffsetAt && { zoneOffsetAt };
  });

export function zoneOf(runtime: Runtime, { zoneName, offset }: Whereabouts): TimeZone {
  if (zoneName === undefined) return offset === undefined ? runtime.host.clock : fixedZone(offset);
  const zone = runtime.state(createZones).get(zoneName);
  if (zone) return zone;
  const expected = 'expected a name such as "Europe/Berlin", or an offset such as "+02:00"';
  throw runtime.error("ArgumentError", `Unknown time zone: ${quoteBriefly(zoneName)} (${expected})`);
}

/** Returns the Time at which UTC shows the clock `instant`. */
export function timeAtInstant(
  runtime: Runtime,
  type: MystType,
  where: Whereabouts,
  instant: number,
  nanoseconds: number,
): Time {
  const zone = zoneOf(runtime, where);
  // A zone is not asked about a year far outside the range. One just outside may still be in range on its clock.
  checkedClock(runtime, instant + (instant < SECONDS_PER_DAY ? SECONDS_PER_DAY : -SECONDS_PER_DAY));
  const offset = offsetAt(zone, instant);
  const isLocal = zone === runtime.host.clock;
  const made = newTime(type, checkedClock(runtime, instant + offset), nanoseconds, isLocal ? undefined : offset);
  if (isLocal) made.observedOffset = offset;
  else if (where.zoneName !== undefined) made.zoneName = where.zoneName;
  return made;
}

/** Returns the Time at which a zone shows this clock. A skipped clock moves forward, and a repeated one is the first. */
export function timeAtClock(
  runtime: Runtime,
  type: MystType,
  where: Whereabouts,
  clock: number,
  nanoseconds: number,
): Time {
  const offset = offsetForClock(zoneOf(runtime, where), checkedClock(runtime, clock), undefined);
  return timeAtInstant(runtime, type, where, clock - offset, nanoseconds);
}
