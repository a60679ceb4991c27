// A static parameter is bound once, and lasts across calls.
function fib(n, static #memo = new Map()) {
  if (n < 2) return BigInt(n);
  if (!#memo.has(n)) #memo.set(n, fib(n - 1) + fib(n - 2));
  return #memo.get(n);
}

console.log(fib(90));

const nextId = (static #last = 0) => ++#last;

console.log(nextId(), nextId(), nextId());
