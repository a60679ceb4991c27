import type * as t from "@babel/types";
import { type Fields, fieldsOf, isNode } from "../../../ast/tree";
import { memo } from "../../../util/maps";
import { isSyntax } from "./snapshot";

export type Generate = (node: t.Node) => string;

/** Where a child goes. Without an `index`, all of a list of statements goes there. */
export interface Hole {
  key: string;
  index?: number;
}

/** A node's own text, the holes for its children, and line breaks with the depth of the next line. */
export type Outline = (string | Hole | { depth: number })[];

const STATEMENT_LISTS: Record<string, string | undefined> = {
  Program: "body",
  BlockStatement: "body",
  StaticBlock: "body",
  TSModuleBlock: "body",
  SwitchCase: "consequent",
  ClassBody: "body",
};

export const isStatementList = ({ type }: t.Node, key: string): boolean => STATEMENT_LISTS[type] === key;

export function isStatement({ type }: t.Node): boolean {
  return type.endsWith("Statement") || (type.endsWith("Declaration") && !type.endsWith("TypeParameterDeclaration"));
}

/** The generator leaves it to a pattern's parent to print its type, and gets that wrong for some parents. */
export const isPattern = ({ type }: t.Node): boolean =>
  type === "Identifier" || type === "RestElement" || type.endsWith("Pattern");

/** Each literal has an outline of its own, so a process that watches files would otherwise collect them without end. */
const MOST_REMEMBERED = 5000;

const SEPARATORS = /(\0\d+\0;?|\n\s*)/;

/**
 * Asks Babel's generator how a node is written. It is shown one node at a time, with a numbered mark for each child,
 * so it never prints the user's code. Nodes that differ only within their children share the answer.
 */
export class Outlines {
  private readonly known = new Map<string, Outline>();

  constructor(private readonly generate: Generate) {}

  of(node: t.Node): Outline {
    if (node.type === "Identifier") return [node.name];
    const key = cacheKeyOf(node);
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    return memo(this.known, key, () => this.ask(node));
  }

  private ask(node: t.Node): Outline {
    const holes: (Hole & { isStatement: boolean })[] = [];
    const mark = (hole: Hole, child?: t.Node): unknown => {
      const asStatement = !!child && isStatement(child);
      const name = `\0${holes.push({ ...hole, isStatement: asStatement }) - 1}\0`;
      if (child?.type === "TemplateElement") return { type: child.type, tail: child.tail, value: { raw: name } };
      // The generator has no special rules for this kind of name.
      const expression = { type: "JSXIdentifier", name };
      return asStatement ? { type: "ExpressionStatement", expression } : expression;
    };

    const shallow: Fields = {};
    for (const [key, value] of Object.entries(fieldsOf(node))) {
      const isLeftOut = key === "decorators" || (isPattern(node) && (key === "typeAnnotation" || key === "optional"));
      if (isLeftOut || !isSyntax(key, value) || (node.type === "VariableDeclarator" && key === "definite")) continue;
      if (!Array.isArray(value)) shallow[key] = isNode(value) ? mark({ key }, value) : value;
      else if (!isStatementList(node, key))
        shallow[key] = value.map((item, index) => (isNode(item) ? mark({ key, index }, item) : item));
      else shallow[key] = value.length > 0 || node.innerComments?.length ? [mark({ key })] : [];
    }

    // For some nodes the generator looks at the parent.
    const code = this.generate({ type: "ParenthesizedExpression", expression: shallow as unknown as t.Expression });
    return parseOutline(code.trim().slice("(".length, -")".length), holes);
  }
}

/** The same for two nodes that differ only within their children. */
function cacheKeyOf(node: t.Node): string {
  const fields = fieldsOf(node);
  let text = node.innerComments?.length ? "/" : "";
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    if (value == null || value === false || !isSyntax(key, value)) continue;
    if (!Array.isArray(value)) text += `\0${key}:${describeField(value)}`;
    else text += `\0${key}:${isStatementList(node, key) ? value.length > 0 : value.map(describeField)}`;
  }
  return text;
}

function describeField(value: unknown): string {
  if (isNode(value)) return isStatement(value) ? "statement" : "node";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function parseOutline(code: string, holes: (Hole & { isStatement: boolean })[]): Outline {
  // The generator takes each mark for a word, and sets it apart from the next.
  const spaced = code
    .trimEnd()
    .replace(/(?<=\0;)(?=\w)/g, " ")
    .replace(/(?<=\0) (?=\0(\d+))/g, (space, number) => (/^type(?:Param|Arg)/.test(holes[number].key) ? "" : space));
  return spaced.split(SEPARATORS).flatMap((part): Outline => {
    if (part.startsWith("\n")) return [{ depth: (part.length - part.lastIndexOf("\n") - 1) / 2 }];
    if (!part.startsWith("\0")) return part ? [part] : [];
    const hole = holes[parseInt(part.slice(1))];
    // A statement brings its own semicolon.
    return part.endsWith(";") && !hole.isStatement ? [hole, ";"] : [hole];
  });
}
