export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/**
 * Lists each value in a document under its dotted path.
 * @param #path The keys that lead to `value`.
 */
export function flatten(value: Json, #path: string[] = [], #found = new Map<string, Json>()): Map<string, Json> {
  if (typeof value !== "object" || value === null) return #found.set(#path.join("."), value);
  for (const [key, child] of Object.entries(value)) flatten(child, [...#path, key], #found);
  return #found;
}

// With ordinary parameters this would not check: `map` would pass its index as the path.
const [before, after] = [
  { server: { port: 80, hosts: ["a", "b"] }, debug: false },
  { server: { port: 443, hosts: ["a", "c"] }, debug: false },
].map(flatten);

const changes = [...after].filter(([path, value]) => before.get(path) !== value);
console.log("changed settings:", changes.map(([path, value]) => `${path} = ${value}`).join(", "));
