// Copied text never passes through Babel's generator, so the printer has to know where it needs parentheses.
import type * as t from "@babel/types";
import { walk } from "../../../ast/tree";

const BINARY_LEVELS = [
  "?? ||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< > <= >= in instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
];
const [SEQUENCE, ASSIGNMENT, CONDITIONAL, BINARY] = [0, 1, 2, 3];
const UNARY = BINARY + BINARY_LEVELS.length;
const [UPDATE, PRIMARY] = [UNARY + 1, UNARY + 2];
const OPERATORS = new Map(
  BINARY_LEVELS.flatMap((operators, level) => operators.split(" ").map((each) => [each, BINARY + level] as const)),
);

const isCast = ({ type }: t.Node): boolean => type === "TSAsExpression" || type === "TSSatisfiesExpression";

function precedenceOf(node: t.Node): number {
  switch (node.type) {
    case "TypeCastExpression":
      return SEQUENCE - 1;
    case "SequenceExpression":
      return SEQUENCE;
    case "AssignmentExpression":
    case "ArrowFunctionExpression":
    case "YieldExpression":
      return ASSIGNMENT;
    case "ConditionalExpression":
      return CONDITIONAL;
    case "BinaryExpression":
    case "LogicalExpression":
      return OPERATORS.get(node.operator)!;
    // A cast binds more tightly, but its type could run into an operator after it.
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return CONDITIONAL;
    case "UnaryExpression":
    case "AwaitExpression":
    case "TSTypeAssertion":
      return UNARY;
    case "UpdateExpression":
    case "TSInstantiationExpression":
      return UPDATE;
    default:
      return PRIMARY;
  }
}

/** The lowest precedence that can stand in a place without parentheses. */
function precedenceAt(parent: t.Node, key: string): number {
  switch (parent.type) {
    case "BinaryExpression":
    case "LogicalExpression":
      if (parent.operator === "**") return key === "left" ? UPDATE : precedenceOf(parent);
      return precedenceOf(parent) + (key === "left" ? 0 : 1);
    case "ConditionalExpression":
      return key === "test" ? BINARY : ASSIGNMENT;
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return OPERATORS.get("<")!;
    case "UnaryExpression":
    case "AwaitExpression":
    case "TSTypeAssertion":
      return UNARY;
    case "UpdateExpression":
    case "TSNonNullExpression":
    case "TSInstantiationExpression":
      return PRIMARY;
    case "ForOfStatement":
      return key === "left" ? PRIMARY : ASSIGNMENT;
    default:
      if (["object", "callee", "tag", "superClass", "left"].includes(key)) return PRIMARY;
      return parent.type.endsWith("Statement") ? SEQUENCE : ASSIGNMENT;
  }
}

/** The next link towards the start of a chain such as `a.b()!.c`. */
function linkBefore(node: t.Node): t.Node | undefined {
  if (node.type === "MemberExpression") return node.object;
  if (node.type === "TaggedTemplateExpression") return node.tag;
  return node.type === "TSNonNullExpression" ? node.expression : undefined;
}

function isOptionalChain(node: t.Node): boolean {
  return node.type === "TSNonNullExpression" ? isOptionalChain(node.expression) : node.type.startsWith("Optional");
}

/** Whether `new` would take the arguments of a call in its callee for its own. */
export function hidesCall(parent: t.Node, key: string, child: t.Node): boolean {
  if (parent.type !== "NewExpression" || key !== "callee") return false;
  for (let link: t.Node | undefined = child; link; link = linkBefore(link)) {
    if (/^(?:Call|Import|Optional)/.test(link.type)) return true;
  }
  return false;
}

export function needsParentheses(parent: t.Node, key: string, child: t.Node): boolean {
  if (parent.type === "ParenthesizedExpression" || (isCast(parent) && isCast(child))) return false;
  if (child.type === "Identifier") return false;
  if (precedenceOf(child) < precedenceAt(parent, key) || hidesCall(parent, key, child)) return true;
  if (parent.type === "LogicalExpression" && child.type === "LogicalExpression") {
    return (parent.operator === "??") !== (child.operator === "??");
  }
  if (parent.type === "Decorator") return true;
  if (key !== "object" && key !== "callee" && key !== "tag") return false;
  // In `new A`, which may be copied, the arguments are left out.
  if (child.type === "NumericLiteral" || (child.type === "NewExpression" && child.arguments.length === 0)) return true;
  return isOptionalChain(child) && !parent.type.startsWith("Optional");
}

/** In the head of a `for`, a bare `in` would make it another kind of loop. */
export function hasInOperator(root: t.Node): boolean {
  let found = false;
  walk(root, (node) => !(found ||= node.type === "BinaryExpression" && node.operator === "in"));
  return found;
}

const DECLARATION = /^(?:function|class|async\s+function)(?![\w$])|^@/;

/** Whether an expression that starts with `text` would be read as a block or a declaration in this place. */
export function startsAmbiguously(parent: t.Node, key: string, child: t.Node, text: () => string): boolean {
  switch (parent.type) {
    case "ExpressionStatement":
      return /^(?:\{|let\s*\[)/.test(text()) || DECLARATION.test(text());
    case "ArrowFunctionExpression":
      return key === "body" && child.type !== "BlockStatement" && text().startsWith("{");
    case "ExportDefaultDeclaration":
      return !/Declar/.test(child.type) && DECLARATION.test(text());
    default:
      return false;
  }
}

/** Whether an `else` after this statement would be taken for a part of it. */
export function endsInBareIf(node: t.Node): boolean {
  if (node.type === "IfStatement") return !node.alternate || endsInBareIf(node.alternate);
  return /^(?:For\w*|While|With|Labeled)Statement$/.test(node.type) && endsInBareIf((node as t.Loop).body);
}
