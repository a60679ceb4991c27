// setTimeout calls retry from outside, so #attempt is always 1.
// The fix: setTimeout(() => retry(job, #attempt + 1), 10)
function retry(job, #attempt = 1) {
  console.log("attempt", #attempt);
  if (!job()) setTimeout(retry, 10, job, #attempt + 1);
}

let failures = 2;
retry(() => failures-- === 0);
