/** The one owner of generated names. */
export class Names {
  private readonly unavailable: Set<string>;
  private readonly local = new Set<string>();
  private readonly fileCounters = new Map<string, number>();

  /** `fingerprint` tells this file from the other scripts on a page. */
  constructor(
    written: Iterable<string>,
    private readonly fingerprint: () => string,
  ) {
    this.unavailable = new Set(written);
  }

  /** A name that nothing else in the file has. */
  inFile(hint: string): string {
    const name = firstFree(hint, this.fileCounters, (each) => this.unavailable.has(each) || this.local.has(each));
    this.unavailable.add(name);
    return name;
  }

  /** A name for the top of a script, where all the scripts of a page share one scope. */
  onPage(hint: string): string {
    return this.inFile(`${hint}$${this.fingerprint()}`);
  }

  /** Names for use inside one outermost function. Each such function starts again at `_acc`. */
  localPool(): (hint: string) => string {
    const used = new Set<string>();
    const counters = new Map<string, number>();
    return (hint) => {
      const name = firstFree(hint, counters, (each) => this.unavailable.has(each) || used.has(each));
      used.add(name);
      this.local.add(name);
      return name;
    };
  }
}

function firstFree(hint: string, counters: Map<string, number>, isTaken: (name: string) => boolean): string {
  const base = `_${hint.replace(/[^\p{ID_Continue}$]/gu, "").replace(/^_+/, "")}`;
  for (let count = counters.get(base) ?? 1; ; count++) {
    const name = count === 1 ? base : base + count;
    if (isTaken(name)) continue;
    counters.set(base, count + 1);
    return name;
  }
}
