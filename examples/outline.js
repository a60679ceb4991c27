export class Section {
  constructor(title, ...sections) {
    this.title = title;
    this.sections = sections;
  }

  /** Numbered headings. The call on each subsection is a self-call, as it has this same method. */
  *headings(#number = []) {
    yield `${#number.join(".")} ${this.title}`.trim();
    for (const [index, section] of this.sections.entries()) yield* section.headings([...#number, index + 1]);
  }
}
