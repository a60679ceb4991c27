import { append } from "../../../util/maps";

/** A directed graph, for finding recursion. */
export class Graph<Vertex> {
  private readonly next = new Map<Vertex, Vertex[]>();
  private readonly previous = new Map<Vertex, Vertex[]>();

  add(from: Vertex, to: Vertex): void {
    append(this.next, from, to);
    append(this.previous, to, from);
  }

  /** The largest sets of two or more vertices that all lead to each other, by Kosaraju's algorithm. */
  cycles(): Set<Vertex>[] {
    const placed = new Set<Vertex>();
    const components: Set<Vertex>[] = [];
    for (const root of this.inOrderOfFinishing().reverse()) {
      if (placed.has(root)) continue;
      // Vertices that are added during the loop are visited too.
      const component = new Set([root]);
      for (const vertex of component) {
        placed.add(vertex);
        for (const other of this.previous.get(vertex) ?? []) if (!placed.has(other)) component.add(other);
      }
      components.push(component);
    }
    return components.filter(({ size }) => size > 1);
  }

  /** A depth-first search with a stack of its own, as a chain of calls may be longer than the engine's. */
  private inOrderOfFinishing(): Vertex[] {
    const finished: Vertex[] = [];
    const seen = new Set<Vertex>();
    const stack = Array.from(this.next.keys(), (vertex) => ({ vertex, isDone: false }));
    for (let top; (top = stack.pop());) {
      const { vertex, isDone } = top;
      if (isDone) finished.push(vertex);
      if (seen.has(vertex)) continue;
      seen.add(vertex);
      stack.push({ vertex, isDone: true });
      for (const other of this.next.get(vertex) ?? []) stack.push({ vertex: other, isDone: false });
    }
    return finished;
  }
}
