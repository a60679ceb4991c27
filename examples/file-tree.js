// Two classes share one protected parameter, so each passes the indent to the other and no outside caller can.

export class File {
  constructor(name) {
    this.name = name;
  }

  lines(protected #indent = "") {
    return [#indent + this.name];
  }
}

export class Folder {
  constructor(name, ...children) {
    this.name = name;
    this.children = children;
  }

  lines(protected #indent = "") {
    return [`${#indent}${this.name}/`, ...this.children.flatMap((child) => child.lines(`${#indent}  `))];
  }
}
