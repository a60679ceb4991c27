// State in an ordinary parameter: map passes the index as acc.
function leaky(n, acc = 1) {
  if (n > 0) return leaky(n - 1, n * acc);
  return acc;
}

console.log("wrong:", [1, 2, 3].map(leaky)); // [0, 2, 12]

// A private parameter: only fact's own calls can set #acc.
function fact(n, #acc = 1) {
  if (n > 0) return fact(n - 1, n * #acc);
  return #acc;
}

console.log("right:", [1, 2, 3].map(fact)); // [1, 2, 6]
