/**
 * Makes the names of the generated variables in a view. Each starts with a letter that does not occur in the source.
 */
export class ViewNames {
  private readonly scaffolding: RegExp;

  constructor(private readonly standIn: string) {
    this.scaffolding = new RegExp(`${standIn}[${standIn}\\d]`);
  }

  /** The variable for `#name`. It has the same length. */
  variable(name: string): string {
    return this.standIn + name.slice(1);
  }

  /** The real parameter that gives that variable its type. */
  parameter(name: string): string {
    return this.standIn + this.variable(name);
  }

  /** No private name starts with a digit, so this collides with none. */
  helper(role: string, index = 0): string {
    return `${this.standIn}${index}${role}`;
  }

  occurIn(text: string): boolean {
    return text.includes(this.standIn);
  }

  scaffoldingOccursIn(text: string): boolean {
    return this.scaffolding.test(text);
  }

  /** Spells private names as the user wrote them. */
  restore(text: string): string {
    if (!this.occurIn(text)) return text;
    return text.replace(new RegExp(`${this.standIn}+(\\d*)`, "g"), (_, index: string) => (index ? "" : "#"));
  }
}
