/** Copies arrays and plain objects deeply. Cycles and shared parts stay cycles and shared parts. */
export function clone(value, #copies = new Map()) {
  if (typeof value !== "object" || value === null) return value;
  if (#copies.has(value)) return #copies.get(value);
  const copy = Array.isArray(value) ? [] : {};
  #copies.set(value, copy);
  for (const [key, part] of Object.entries(value)) copy[key] = clone(part, #copies);
  return copy;
}
