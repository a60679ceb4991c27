import type * as t from "@babel/types";
import { Layout, type Range, reindent } from "./layout";
import { childrenIn, fieldsOf, isNode, type Snapshot } from "./snapshot";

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
/** The places where any expression but a sequence can stand without parentheses. */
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
  "VariableDeclarator.init",
]);
const NEVER_PARENTHESIZED = /^(?:Identifier|(?:Template|String)Literal|JSXElement|TSTypeAnnotation)$/;

function standsAlone(parent: t.Node, key: string, { type }: t.Node): boolean {
  return FREE_PLACES.has(`${parent.type}.${key}`) ? type !== "SequenceExpression" : NEVER_PARENTHESIZED.test(type);
}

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
    const edits = this.editsTo(node);
    if (!edits) return this.printAnew(node, indent, within);
    const from = this.layout.indentAt(node.start!);
    let [text, done] = ["", node.start!];
    for (const { start, end, render } of edits) {
      text += this.layout.copy(done, start, from, indent) + render(reindent(this.layout.indentAt(start), from, indent));
      done = end;
    }
    return text + this.layout.copy(done, node.end!, from, indent);
  }

  /** The edits that turn a node's source into what it is now, or `undefined` if the node itself has changed. */
  private editsTo(node: t.Node): Edit[] | undefined {
    const { snapshot } = this;
    const before = snapshot.before.get(node);
    if (!before || node.start == null) return undefined;
    if (snapshot.isUntouched(node)) return [];
    const now = fieldsOf(node);
    const edits: Edit[] = [];
    for (const key of Object.keys({ ...before, ...now })) {
      const [was, is] = [before[key], now[key]].map((value) => [value].flat()) as t.Node[][];
      if (STATEMENT_LISTS[node.type] === key && was.length > 0) {
        edits.push(...this.editsToList(was, is));
        continue;
      }
      if (was.length !== is.length) return undefined;
      for (const [index, child] of is.entries()) {
        const old = was[index];
        if (child === old && (!isNode(child) || snapshot.isUntouched(child))) continue;
        if (!isNode(child) || !isNode(old) || now.shorthand) return undefined;
        const keepsKind = child === old && child.type === snapshot.before.get(old)!.type;
        if (!keepsKind && child.type !== "BlockStatement" && !standsAlone(node, key, child)) return undefined;
        if (child.type === "BlockStatement" && !old.type.endsWith("Statement")) return undefined;
        edits.push({ start: old.start!, end: old.end!, render: (indent) => this.print(child, indent, old) });
      }
    }
    edits.sort((a, b) => a.start - b.start);
    const fit = edits.every(({ start }, i) => start >= (edits[i - 1]?.end ?? node.start!));
    return fit && (edits.at(-1)?.end ?? 0) <= node.end! ? edits : undefined;
  }

  private editsToList(was: t.Node[], is: t.Node[]): Edit[] {
    const { layout } = this;
    const positions = new Map(was.map((node, index) => [node, index]));
    const edits: Edit[] = [];
    let added: t.Node[] = [];
    let next = 0;
    for (const node of [...is, undefined]) {
      const position = node ? (positions.get(node) ?? -1) : was.length;
      if (position < next) {
        added.push(node!);
        continue;
      }
      const [nodes, removed] = [added, was.slice(next, position)];
      if (removed.length > 0) {
        const range = { start: removed[0].start!, end: removed.at(-1)!.end! };
        edits.push({ ...range, render: (indent) => this.printList(nodes, indent, range) });
      } else if (nodes.length > 0) {
        const at = node ? layout.above(node) : layout.past(was.at(-1)!);
        const range = { start: at, end: at };
        const own = (indent: string): string =>
          reindent(layout.indentAt(was.at(-1)!.start!), layout.indentAt(at), indent);
        const render: Render = node
          ? (indent) => this.printList(nodes, indent, range) + layout.newline + indent
          : (indent) => layout.newline + own(indent) + this.printList(nodes, own(indent), range);
        edits.push({ ...range, render });
      }
      if (node && !this.snapshot.isUntouched(node)) {
        edits.push({ start: node.start!, end: node.end!, render: (indent) => this.printList([node], indent, node) });
      }
      [added, next] = [[], position + 1];
    }
    return edits;
  }

  /** Statements, one a line, with the comments and blank lines that they had. */
  private printList(nodes: t.Node[], indent: string, within: Range): string {
    const { layout } = this;
    const lineBreak = layout.newline + indent;
    const write = (comment: t.Comment): string =>
      layout.copy(comment.start!, comment.end!, layout.indentAt(comment.start!), indent);
    let text = "";
    for (const [index, node] of nodes.entries()) {
      const above = this.claim(node.leadingComments, within);
      const trailing = node.trailingComments ?? [];
      const beside = node.end == null ? [] : trailing.filter(({ end }) => end! <= layout.past(node));
      const after = this.claim(index === nodes.length - 1 ? trailing : beside, within);
      const code = this.print(node, indent, within);
      // The comments of what the compiler removed, such as a parameter.
      const orphans = node.start == null ? [] : this.claim(layout.commentsIn(node), within);
      const start = above[0]?.start ?? node.start;
      if (index > 0) text += (start != null && layout.followsBlankLine(start) ? layout.newline : "") + lineBreak;
      text += [...above, ...orphans].map((comment) => write(comment) + lineBreak).join("") + code;
      text += after.map((comment) => (beside.includes(comment) ? " " : lineBreak) + write(comment)).join("");
    }
    return text;
  }

  private claim(comments: readonly t.Comment[] | null | undefined, { start, end }: Range): t.Comment[] {
    return (comments ?? []).filter((each) => start! <= each.start! && each.end! <= end! && this.layout.claim(each));
  }

  /** The generator prints a copy of the node, in which a numbered name stands for each part that we print. */
  private printAnew(root: t.Node, indent: string, within: Range): string {
    const { layout } = this;
    const holes: Render[] = [];
    const hole = (render: Render): t.Identifier => ({ type: "Identifier", name: `\0${holes.push(render) - 1}\0` });
    const copy = (node: t.Node, isHole = false): object => {
      const leadingComments = this.claim(node.leadingComments, within);
      const shape = isHole ? hole((at) => this.print(node, at, within)) : copyFields(node);
      return { ...shape, leadingComments, trailingComments: this.claim(node.trailingComments, within) };
    };
    const copyFields = (node: t.Node): object => {
      const fields: Record<string, unknown> = {
        ...node,
        loc: null,
        innerComments: this.claim(node.innerComments, within),
      };
      for (const [key, value] of Object.entries(fieldsOf(node))) {
        const copyChild = (child: unknown): unknown => {
          if (!isNode(child)) return child;
          const isKept = childrenIn(fieldsOf(child)).length > 0 || child.type === "StringLiteral";
          return copy(child, isKept && !fields.shorthand && standsAlone(node, key, child) && !!this.editsTo(child));
        };
        if (!Array.isArray(value)) fields[key] = copyChild(value);
        else if (STATEMENT_LISTS[node.type] !== key || value.length === 0) fields[key] = value.map(copyChild);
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
