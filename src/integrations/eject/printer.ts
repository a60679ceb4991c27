import type * as t from "@babel/types";
import { type Layout, type Range, reindent } from "./layout";
import { type Fields, fieldsOf, isNode, pairFields, placeOf, type Snapshot } from "./snapshot";

export type Generate = (node: t.Node) => string;

/** `indent` is that of the line on which the text starts. */
type Render = (indent: string) => string;
interface Edit {
  start: number;
  end: number;
  render: Render;
}

const STATEMENT_LISTS: Record<string, string> = {
  Program: "body",
  BlockStatement: "body",
  StaticBlock: "body",
  TSModuleBlock: "body",
  SwitchCase: "consequent",
  ClassBody: "body",
};
/** The places where an expression needs no parentheses, whatever its operator. */
const FREE_PLACES = new Set([
  "ArrayExpression.elements",
  "AssignmentExpression.right",
  "AssignmentPattern.right",
  "CallExpression.arguments",
  "ClassProperty.value",
  "IfStatement.test",
  "NewExpression.arguments",
  "ObjectProperty.value",
  "ReturnStatement.argument",
  "TSTypeAnnotation.typeAnnotation",
  "VariableDeclarator.id",
  "VariableDeclarator.init",
]);
const ALWAYS_PARENTHESIZED = /^(?:Sequence|TypeCast)Expression$/;
const NEVER_PARENTHESIZED = /^(?:Identifier|(?:Template|String)Literal|JSXElement|BlockStatement)$/;

function standsAlone(parent: t.Node, key: string, { type }: t.Node): boolean {
  return FREE_PLACES.has(`${parent.type}.${key}`) ? !ALWAYS_PARENTHESIZED.test(type) : NEVER_PARENTHESIZED.test(type);
}

/** Whether a child can take the place of another in the text. */
function fits(parent: t.Node, key: string, old: t.Node, child: t.Node): boolean {
  if (child.type === "BlockStatement") return old.type.endsWith("Statement");
  return placeOf(old) === placeOf(child) || standsAlone(parent, key, child);
}

/** The generator prints the comments that the compiler adds. */
const isWritten = ({ loc }: t.Comment): boolean => !!loc;

/** The generator compares names, to print `{ a }` for `{ a: a }`. */
const isName = ({ type }: t.Node): boolean => type === "Identifier" || type === "AssignmentPattern";

/**
 * Prints a tree that the compiler has edited. What it left alone is copied from the source, even where it has moved,
 * and Babel's generator prints only the rest.
 */
export class Printer {
  constructor(
    private readonly layout: Layout,
    private readonly snapshot: Snapshot,
    private readonly generate: Generate,
  ) {}

  /** `within` is the part of the source that this text replaces. Comments outside it are copied where they are. */
  print(node: t.Node, indent: string, within: Range): string {
    const { layout } = this;
    const edits = this.editsTo(node);
    if (!edits) return this.printAnew(node, indent, within);
    const original = this.snapshot.originalOf(node)!;
    const from = layout.indentAt(original.start!);
    let [text, done] = ["", original.start!];
    for (const { start, end, render } of edits) {
      // `return#a` needed no space.
      const space = /^[\w$]#/.test(layout.text.substring(start - 1, start + 1)) ? " " : "";
      text += layout.copy(done, start, from, indent) + space + render(reindent(layout.indentAt(start), from, indent));
      done = end;
    }
    return text + layout.copy(done, original.end!, from, indent);
  }

  /** The edits that turn a node's source into what it is now, or `undefined` if the node itself has changed. */
  private editsTo(node: t.Node): Edit[] | undefined {
    const { snapshot } = this;
    const original = snapshot.originalOf(node);
    if (!original) return undefined;
    if (snapshot.isUntouched(node)) return [];
    const edits: Edit[] = [];
    for (const [key, was, is] of pairFields(original, node)) {
      if (STATEMENT_LISTS[node.type] === key && was.length > 0) {
        const isOneLine = node.type === "BlockStatement" && !this.layout.breaksBetween(original.start!, original.end!);
        if (isOneLine && is.length > was.length) return undefined;
        edits.push(...this.editsToList(was as t.Node[], is as t.Node[]));
        continue;
      }
      if (was.length !== is.length) return undefined;
      for (const [index, child] of is.entries()) {
        const old = was[index];
        if (snapshot.isSame(old, child)) continue;
        if (!isNode(child) || !isNode(old) || !fits(node, key, old, child)) return undefined;
        edits.push({ start: old.start!, end: old.end!, render: (indent) => this.print(child, indent, old) });
      }
    }
    // Two children share the text of `{ name }`, and a decorator may stand before `export`.
    edits.sort((a, b) => a.start - b.start);
    const areApart = edits.every(({ start }, index) => start >= (edits[index - 1]?.end ?? original.start!));
    return areApart && !("shorthand" in original && original.shorthand) ? edits : undefined;
  }

  private editsToList(was: t.Node[], is: t.Node[]): Edit[] {
    const { layout } = this;
    const positions = new Map(was.map((node, index) => [placeOf(node), index]));
    const edits: Edit[] = [];
    const replace = (nodes: t.Node[], start: number, end: number, before = "", after = ""): void => {
      const render: Render = (indent) => {
        const code = this.printList(nodes, indent, { start, end });
        // The comments of what the compiler removed, such as a parameter.
        const orphans = layout.claim(layout.commentsIn({ start, end }), { start, end });
        const lines = [...orphans.map((comment) => layout.textOf(comment, indent)), code];
        return (before && before + indent) + lines.join(layout.newline + indent) + (after && after + indent);
      };
      edits.push({ start, end, render });
    };
    let added: t.Node[] = [];
    let next = 0;
    for (const node of [...is, undefined]) {
      const position = node ? (positions.get(placeOf(node)) ?? -1) : was.length;
      if (position < next) {
        added.push(node!);
        continue;
      }
      const original: t.Node | undefined = was[position];
      if (position > next) {
        replace(added, layout.above(was[next]), layout.past(was[position - 1]));
      } else if (added.length > 0 && original) {
        replace(added, layout.above(original), layout.above(original), "", layout.newline);
      } else if (added.length > 0) {
        replace(added, layout.past(was.at(-1)!), layout.past(was.at(-1)!), layout.newline);
      }
      if (node && !this.snapshot.isUntouched(node)) replace([node], original.start!, original.end!);
      [added, next] = [[], position + 1];
    }
    return edits;
  }

  /** Statements, one a line, with the comments and blank lines that they had. */
  private printList(nodes: t.Node[], indent: string, within: Range): string {
    const { layout } = this;
    const lineBreak = layout.newline + indent;
    let text = "";
    for (const [index, node] of nodes.entries()) {
      const original = this.snapshot.originalOf(node);
      const above = layout.claim(node.leadingComments?.filter(isWritten), within);
      const beside = original
        ? layout.claim(layout.commentsIn({ start: original.end, end: layout.past(original) }), within)
        : [];
      const code = this.print(node, indent, within);
      const below = index === nodes.length - 1 ? layout.claim(node.trailingComments?.filter(isWritten), within) : [];
      const start = above[0]?.start ?? original?.start;
      const lines = [
        ...above.map((comment) => layout.textOf(comment, indent)),
        [code, ...beside.map((comment) => layout.textOf(comment, indent))].join(" "),
        ...below.map((comment) => layout.textOf(comment, indent)),
      ];
      if (index > 0) text += (start != null && layout.followsBlankLine(start) ? layout.newline : "") + lineBreak;
      text += lines.join(lineBreak);
    }
    return text;
  }

  /** The generator prints a copy of the node, in which a numbered name stands for each part that we print. */
  private printAnew(root: t.Node, indent: string, within: Range): string {
    const { layout } = this;
    const holes: Render[] = [];
    const hole = (render: Render): t.Identifier => ({ type: "Identifier", name: `\0${holes.push(render) - 1}\0` });
    const copy = (node: t.Node, isHole = false): object => {
      const leadingComments = layout.claim(node.leadingComments, within);
      const shape = isHole ? hole((at) => this.print(node, at, within)) : copyFields(node);
      return { ...shape, leadingComments, trailingComments: layout.claim(node.trailingComments, within) };
    };
    const copyFields = (node: t.Node): object => {
      const fields: Fields = { ...node, loc: null, innerComments: layout.claim(node.innerComments, within) };
      for (const [key, value] of Object.entries(fieldsOf(node))) {
        const copyChild = (child: unknown): unknown =>
          isNode(child) ? copy(child, standsAlone(node, key, child) && !isName(child) && !!this.editsTo(child)) : child;
        if (!Array.isArray(value)) fields[key] = copyChild(value);
        else if (STATEMENT_LISTS[node.type] !== key) fields[key] = value.map(copyChild);
        else fields[key] = [hole((at) => this.printList(value, at, within))];
      }
      return fields;
    };

    const lines = this.generate(copy(root) as t.Node)
      .trimEnd()
      .split(/\r?\n/);
    return lines
      .map((line, index) => {
        const code = line.replace(/^(?: {2})*/, "");
        const at = indent + layout.step.repeat((line.length - code.length) / 2);
        return (index > 0 && code ? at : "") + code.replace(/\0(\d+)\0/g, (_, number: string) => holes[+number](at));
      })
      .join(layout.newline);
  }
}
