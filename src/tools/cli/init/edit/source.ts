import { parse, parseExpression, type ParserOptions } from "@babel/parser";
import * as t from "@babel/types";

/** Thrown where an edit would have to guess. The message is a sentence that says why. */
export class CannotEdit extends Error {}

/** A value to write into a file, in that file's style. */
export type Data = string | boolean | Data[] | { [key: string]: Data };

/** A parsed script or JSON file, and the habits of its author that an edit should follow. */
export class Source {
  readonly parents = new Map<t.Node, t.Node>();
  readonly nodes: t.Node[] = [];

  private constructor(
    readonly text: string,
    readonly root: t.Node,
    readonly isJson: boolean,
    /** Reads another text of the same file. */
    readonly withText: (text: string) => Source,
  ) {
    t.traverse(root, (node, ancestors) => {
      this.nodes.push(node);
      if (ancestors.length > 0) this.parents.set(node, ancestors.at(-1)!.node);
    });
  }

  static script(text: string, file: string): Source {
    const plugins: ParserOptions["plugins"] = ["deprecatedImportAssert"];
    if (/\.[cm]?ts$/.test(file)) plugins.push("typescript");
    const read = () => parse(text, { ...OPTIONS, plugins, sourceType: "unambiguous" }).program;
    return new Source(text, parsed(read), false, (edited) => Source.script(edited, file));
  }

  /** JSON, JSON with comments and JSON5 are all expressions of JavaScript, so one parser and one editor serve them. */
  static json(text: string): Source {
    const root = parsed(() => parseExpression(text, OPTIONS));
    if (!t.isObjectExpression(root)) throw new CannotEdit("It does not hold an object.");
    dataOf(root);
    return new Source(text, root, true, Source.json);
  }

  /** One level of indentation. */
  get indent(): string {
    return /^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? "  ";
  }

  quote(value: string): string {
    const first = this.nodes.find((node) => t.isStringLiteral(node) || t.isDirectiveLiteral(node));
    const written = JSON.stringify(value);
    return first && this.text[first.start!] === "'" && !/['"]/.test(value) ? `'${written.slice(1, -1)}'` : written;
  }

  key(name: string): string {
    const keys = this.nodes.flatMap((node) => (t.isObjectProperty(node) ? node.key : []));
    const isQuoted = this.isJson && !keys.some((key) => t.isIdentifier(key));
    return isQuoted || !t.isValidIdentifier(name, false) ? this.quote(name) : name;
  }

  /** Writes a value on one line. */
  print(value: Data): string {
    if (typeof value === "string") return this.quote(value);
    if (typeof value === "boolean") return String(value);
    if (Array.isArray(value)) return `[${value.map((item) => this.print(item)).join(", ")}]`;
    const properties = Object.entries(value).map(([name, item]) => `${this.key(name)}: ${this.print(item)}`);
    return properties.length > 0 ? `{ ${properties.join(", ")} }` : "{}";
  }

  /** A refusal that points at the code which cannot be followed. */
  cannotFollow(node: t.Node): CannotEdit {
    const [firstLine, ...more] = this.text.slice(node.start!, node.end!).split(/\r\n?|\n/);
    const shown = more.length > 0 || firstLine.length > 60 ? `${firstLine.slice(0, 60)}…` : firstLine;
    return new CannotEdit(`It is not safe to edit around \`${shown}\` on line ${node.loc!.start.line}.`);
  }
}

/** With parentheses as nodes, text that is put after an item never lands inside them. */
const OPTIONS: ParserOptions = { createParenthesizedExpressions: true };

function parsed<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new CannotEdit(`It cannot be parsed: ${(error as Error).message}.`);
  }
}

/**
 * How the line at `position` ends, as a file may mix the kinds. For a last line with no end, how the first one does.
 */
export function lineEndOf(text: string, position = 0): string {
  return /\r\n?|\n/.exec(text.slice(position) + text)?.[0] ?? "\n";
}

/** The name of a property, unless it is only known at run time. */
export function nameOf({ key, computed }: t.ObjectProperty | t.ObjectMethod): string | undefined {
  if (t.isStringLiteral(key) || t.isNumericLiteral(key)) return String(key.value);
  return t.isIdentifier(key) && !computed ? key.name : undefined;
}

/** The value of parsed JSON. */
export function dataOf(node: t.Node | null): unknown {
  if (t.isStringLiteral(node) || t.isNumericLiteral(node) || t.isBooleanLiteral(node)) return node.value;
  if (t.isNullLiteral(node)) return null;
  if (t.isUnaryExpression(node, { operator: "-" })) return -Number(dataOf(node.argument));
  if (t.isArrayExpression(node)) return node.elements.map(dataOf);
  if (t.isObjectExpression(node) && node.properties.every((each) => t.isObjectProperty(each))) {
    return Object.fromEntries(node.properties.map((each) => [nameOf(each), dataOf(each.value)]));
  }
  throw new CannotEdit(`It is not JSON${node ? `, from line ${node.loc!.start.line}` : ""}.`);
}
