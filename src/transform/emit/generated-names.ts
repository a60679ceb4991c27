export type LocalNames = (hint: string, prefix?: string) => string;

/** The one owner of generated names. */
export class GeneratedNames {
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
  inFile(hint: string, prefix?: string): string {
    const name = firstFree(
      baseOf(hint, prefix),
      this.fileCounters,
      (each) => this.unavailable.has(each) || this.local.has(each),
    );
    this.unavailable.add(name);
    return name;
  }

  /** A name for the top of a script, where all the scripts of a page share one scope. */
  onPage(hint: string): string {
    return this.inFile(`${hint}$${this.fingerprint()}`);
  }

  /** Names for use inside one outermost function. Each such function starts again at `_acc`. */
  localPool(): LocalNames {
    const used = new Set<string>();
    const counters = new Map<string, number>();
    return (hint, prefix) => {
      const name = firstFree(baseOf(hint, prefix), counters, (each) => this.unavailable.has(each) || used.has(each));
      used.add(name);
      this.local.add(name);
      return name;
    };
  }
}

export function capitalised(name: string): string {
  return name.replace(/^_*(.?)/u, (_, first: string) => first.toUpperCase());
}

function baseOf(hint: string, prefix = "_"): string {
  return prefix + hint.replace(/[^\p{ID_Continue}$]/gu, "").replace(/^_+/, "");
}

function firstFree(base: string, counters: Map<string, number>, isTaken: (name: string) => boolean): string {
  for (let count = counters.get(base) ?? 1; ; count++) {
    const name = count === 1 ? base : base + count;
    if (isTaken(name)) continue;
    counters.set(base, count + 1);
    return name;
  }
}
