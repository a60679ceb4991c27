import { setTimeout as sleep } from "node:timers/promises";

/** Runs `task` until it succeeds, and waits twice as long after each failure. */
export async function retry(task, { attempts = 5, delay = 5 } = {}, #attempt = 1) {
  try {
    return await task(#attempt);
  } catch (error) {
    if (#attempt >= attempts) throw error;
    await sleep(delay * 2 ** (#attempt - 1));
    return retry(task, { attempts, delay }, #attempt + 1);
  }
}
