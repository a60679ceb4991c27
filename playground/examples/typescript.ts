type Nested<T> = T | Nested<T>[];

// A private parameter takes a type as any other does.
function flatten<T>(items: Nested<T>[], #into: T[] = []): T[] {
  for (const item of items) {
    if (Array.isArray(item)) flatten(item, #into);
    else #into.push(item);
  }
  return #into;
}

console.log(flatten<number>([1, [2, [3, [4]]], 5]));
