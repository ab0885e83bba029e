/** GitHub asks for few concurrent requests. */
const WIDTH = 6;

/** After a failure it starts nothing more, and rejects once all that was under way has ended. */
export async function inParallel<Item>(items: readonly Item[], action: (item: Item) => Promise<void>): Promise<void> {
  const waiting = items.toReversed();
  const failures: unknown[] = [];
  const work = async (): Promise<void> => {
    while (waiting.length > 0 && failures.length === 0) {
      await action(waiting.pop()!).catch((error: unknown) => failures.push(error));
    }
  };
  await Promise.all(Array.from({ length: WIDTH }, work));
  if (failures.length > 0) throw failures[0];
}
