// The values that cross as plain data in a VM with the option `plain`, and as handles or symbols in any other.
import { bytesOf, newBytes } from "../native/bytes/value.js";
import { fieldsOf, SECONDS_PER_DAY } from "../native/data/calendar.js";
import { isDate } from "../native/data/date.js";
import { amountOf } from "../native/data/decimal.js";
import { fixedPointText } from "../native/data/fixed-point.js";
import { isTime, momentIfValid, trueMomentOf } from "../native/data/time.js";
import { exactDigits, isoDateText, isoTimeText } from "../native/data/time-format.js";
import type { Runtime } from "../runtime/runtime.js";
import { isRecord, recordAsMap } from "../runtime/types/records.js";
import type { MystMap } from "../runtime/values/map.js";
import { isString, textOf } from "../runtime/values/strings.js";
import { Instance, MystSymbol, type Value } from "../runtime/values/values.js";

/** None of this runs Myst code, so a conversion cannot fail. */
export class PlainValues {
  constructor(private readonly runtime: Runtime) {}

  /** Returns the string that a value crosses as, if it does. */
  textOf(value: Value): string | undefined {
    if (isString(value)) return textOf(value);
    if (value instanceof MystSymbol) return value.name;
    if (!(value instanceof Instance)) return undefined;
    if (isDate(value)) return isoDateText(fieldsOf(value.dayNumber * SECONDS_PER_DAY));
    const amount = amountOf(value);
    if (amount) return fixedPointText(amount);
    if (!momentIfValid(value) || !isTime(this.runtime, value)) return undefined;
    const moment = trueMomentOf(this.runtime, value);
    return isoTimeText(moment, exactDigits(moment));
  }

  fieldsOf(value: Value): MystMap | undefined {
    return isRecord(value) ? recordAsMap(this.runtime, value) : undefined;
  }

  bytesToHost(value: Value): Uint8Array | undefined {
    return bytesOf(value)?.slice();
  }

  /** The test also works for an array of another realm. A release without Bytes takes none. */
  bytesToMyst(object: object): Value {
    const isBytes = Object.prototype.toString.call(object) === "[object Uint8Array]";
    if (!isBytes || !this.runtime.container("Std", "Bytes")) return undefined;
    return newBytes(this.runtime, new Uint8Array(object as Uint8Array));
  }
}
