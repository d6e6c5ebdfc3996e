/** A tab that is stuck with the lock does not hold the others up for longer. */
const PATIENCE_MS = 2000;

/** Runs a task while no other tab does; or without the lock, where Web Locks are missing or denied. */
export async function withTabLock<Result>(name: string, task: () => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), PATIENCE_MS);
  let outcome: Promise<Result> | undefined;
  try {
    await navigator.locks.request(name, { signal: controller.signal }, () => {
      outcome = task();
      return outcome;
    });
  } catch {
    // If the task itself failed, its outcome says so below.
  }
  clearTimeout(timer);
  return outcome ?? task();
}
