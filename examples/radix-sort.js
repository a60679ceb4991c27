/** Sorts unsigned 32-bit integers, one byte a pass. The tail call compiles to a loop. */
export function radixSort(numbers, #shift = 0) {
  if (#shift === 32) return numbers;
  const buckets = Array.from({ length: 256 }, () => []);
  for (const number of numbers) buckets[(number >>> #shift) & 255].push(number);
  return radixSort(buckets.flat(), #shift + 8);
}
