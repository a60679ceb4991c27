/** One table serves all calls, and no other code can reach it. */
export function fibonacci(n, static #known = new Map()) {
  if (!#known.has(n)) #known.set(n, n < 2 ? BigInt(n) : fibonacci(n - 1) + fibonacci(n - 2));
  return #known.get(n);
}
