// A self-call in tail position runs in constant stack.
// Turn tailCalls off and press Run to see it overflow.
function sum(n, #total = 0) {
  if (n === 0) return #total;
  return sum(n - 1, #total + n);
}

console.log(sum(1_000_000));

// This call has work left to do after it, so it stays a call.
function countdown(n, #indent = "") {
  if (n === 0) return #indent + "lift-off";
  return `${#indent}${n}\n` + countdown(n - 1, #indent + "  ");
}

console.log(countdown(2));
