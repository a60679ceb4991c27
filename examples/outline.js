export class Section {
  constructor(title, ...sections) {
    this.title = title;
    this.sections = sections;
  }

  /** Numbered headings. A subclass may override this, and still gets each number. */
  *headings(protected #number = []) {
    yield `${#number.join(".")} ${this.title}`.trim();
    for (const [index, section] of this.sections.entries()) yield* section.headings([...#number, index + 1]);
  }
}
