// Functions with a protected name in common pass it to each other.
function even(n, protected #steps = 0) {
  return collatz(n / 2, #steps + 1);
}

function odd(n, protected #steps = 0) {
  return collatz(3 * n + 1, #steps + 1);
}

function collatz(n, protected #steps = 0) {
  if (n === 1) return #steps;
  return n % 2 ? odd(n, #steps) : even(n, #steps);
}

// To map, it is still a function of one parameter.
console.log([6, 7, 27].map(collatz));
