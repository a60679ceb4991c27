type Callback = (...args: unknown[]) => void;

/** Replaces the global timer functions. The function that it returns waits until no timer is pending. */
export function watchTimers(): () => Promise<void> {
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const pending = new Set<number | undefined>();
  const clear = (id?: number): void => {
    pending.delete(id);
    clearTimeout(id);
  };
  const watched =
    (start: typeof setTimeout) =>
    (callback: Callback, delay?: number, ...args: unknown[]): number => {
      const id = start(() => {
        if (start === setTimeout) pending.delete(id);
        callback(...args);
      }, delay);
      pending.add(id);
      return id;
    };
  Object.assign(globalThis, {
    setTimeout: watched(setTimeout),
    setInterval: watched(setInterval),
    clearTimeout: clear,
    clearInterval: clear,
  });

  return async () => {
    do await new Promise((resolve) => setTimeout(resolve, 20));
    while (pending.size > 0);
  };
}
