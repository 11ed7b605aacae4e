// The keeper's children, with a limit on their output that is quick to reach.
import { constants } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { keepChildren } from "../../../interpreter/host/node/keeper/children.js";

const FOR_EVER = Number.POSITIVE_INFINITY;
const FLOOD = "The child has written over 1 MB to its stderr, and nothing has read it";

async function started(script) {
  const { operations, terminateAll, releaseAll } = keepChildren(1);
  onTestFinished(() => terminateAll().then(releaseAll));
  const [child] = await operations.spawn("sh", ["-c", script], {});
  return { ...operations, child };
}

test("a child that writes without end fails each wait for it, and a signal still ends it", async () => {
  const { child, wait, read, write, kill } = await started("exec yes 3>&1 >&2");
  await expect(wait(child, FOR_EVER, true)).rejects.toThrow(FLOOD);
  await expect(read(child, "stdout")).rejects.toThrow(FLOOD);
  await expect(write(child, new Uint8Array(10_000_000))).rejects.toThrow(FLOOD);
  expect(await wait(child, 0, false)).toBeUndefined();
  kill(child, constants.signals.SIGTERM);
  expect(await wait(child, FOR_EVER, false)).toMatchObject({ status: 143 });
});

test("a child that was held up by its output goes on once that is read, and none is lost", async () => {
  const { child, wait, read } = await started("yes | head -c 8000000 >&2");
  await expect(wait(child, FOR_EVER, true)).rejects.toThrow(FLOOD);
  let size = 0;
  for (let piece = await read(child, "stderr"); piece.length > 0; piece = await read(child, "stderr"))
    size += piece.length;
  expect([size, (await wait(child, FOR_EVER, true)).status]).toEqual([8_000_000, 0]);
});
