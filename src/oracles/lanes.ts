/**
 * Works through `items` in order, `lanes` at a time. After a failure nothing new starts, but what is under way is
 * waited for, since it is being paid for; then the first failure is thrown.
 */
export async function inLanes<T>(
  items: Iterator<T>,
  lanes: number,
  work: (item: T) => Promise<void> | undefined,
): Promise<void> {
  const failures: unknown[] = [];
  const lane = async (): Promise<void> => {
    try {
      while (failures.length === 0) {
        const next = items.next();
        if (next.done) return;
        const pending = work(next.value);
        if (pending) await pending;
      }
    } catch (error) {
      failures.push(error);
    }
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  if (failures.length > 0) throw failures[0];
}
