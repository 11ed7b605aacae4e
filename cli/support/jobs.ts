/** Enough to hide the wait for servers, and few enough for Node's limit on listeners. */
const JOBS_AT_ONCE = 8;

/** Like `Promise.all` over a `map`, a few at a time. After a failure it starts no more, and waits for those that run. */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  job: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const started: Promise<Result>[] = [];
  let hasFailed = false;
  const work = async (): Promise<void> => {
    while (started.length < items.length && !hasFailed) {
      const result = job(items[started.length]);
      started.push(result);
      await result.catch(() => {
        hasFailed = true;
      });
    }
  };
  await Promise.all(Array.from({ length: Math.min(JOBS_AT_ONCE, items.length) }, work));
  return Promise.all(started);
}

/** Returns a function that calls `make` the first time, and gives the same result ever after. */
export function once<Result>(make: () => Result): () => Result {
  let made: { result: Result } | undefined;
  return () => {
    made ??= { result: make() };
    return made.result;
  };
}
