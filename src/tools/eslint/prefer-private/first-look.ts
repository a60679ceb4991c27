import type { Rule } from "eslint";
import { Graph } from "./cycles";

type FunctionNode = Extract<Rule.Node, { params: unknown }>;

/**
 * The compiler's analysis needs a parse of its own, which few files are worth. Judging by names alone, this calls
 * `onFound` at the end of a file in which a function may call itself, and has a parameter that may be left out.
 */
export function watchForRecursion({ sourceCode }: Rule.RuleContext, onFound: () => void): Rule.RuleListener {
  const open: FunctionNode[] = [];
  const graph = new Graph<FunctionNode | string>();
  const fewestArguments = new Map<string, number>();

  const hasOptional = (fn: FunctionNode): boolean => {
    if (fn.params.some(({ type }) => type === "AssignmentPattern")) return true;
    if (namesOf(fn).some((name) => fewestArguments.get(name)! < fn.params.length)) return true;
    const params = sourceCode.getDeclaredVariables(fn).filter(({ defs }) => defs[0]?.type === "Parameter");
    return params.some(({ references }) =>
      references.some((use) => use.isWrite() || MAY_TEST.test((use.identifier as Rule.Node).parent?.type ?? "")),
    );
  };

  return {
    ":function"(node: FunctionNode) {
      if (node.params.length === 0) return;
      open.push(node);
      for (const name of namesOf(node)) graph.add(name, node);
    },
    ":function:exit"(node: FunctionNode) {
      if (open.at(-1) === node) open.pop();
    },
    CallExpression({ callee, arguments: args }) {
      const [name, isIndirect] = calledName(callee as unknown as Loose);
      const count = args.length - Number(isIndirect);
      fewestArguments.set(name, Math.min(count, fewestArguments.get(name) ?? count));
      if (count > 0) for (const fn of open) graph.add(fn, name);
    },
    "Program:exit"() {
      const recursive = graph.cycles().flatMap((cycle) => [...cycle]);
      if (recursive.some((each) => typeof each !== "string" && hasOptional(each))) onFound();
    },
  };
}

/** The parents that may test whether a parameter was passed, as in `depth || 0` and `depth ? depth : 0`. */
const MAY_TEST = /^(Logical|Conditional)Expression$/;

/** The fields that any ESTree or TypeScript node may have. */
type Loose = { name?: string; value?: unknown; quasis?: { value: { cooked: string } }[] } & {
  [Field in "id" | "key" | "left" | "object" | "property" | "expression"]?: Loose;
};

function wordOf(node: Loose): string {
  if (node.expression) return wordOf(node.expression);
  const { name, value, quasis } = node.property ?? node;
  return String(name ?? value ?? quasis?.[0].value.cooked).replace("#", "");
}

/**
 * The name that is called, which is "f" for `f`, `x.f` and `f.call`, and whether it is called through `call` or
 * `apply`.
 */
function calledName(callee: Loose): [name: string, isIndirect: boolean] {
  if (callee.expression) return calledName(callee.expression);
  const name = wordOf(callee);
  return callee.object && (name === "call" || name === "apply") ? [wordOf(callee.object), true] : [name, false];
}

/** The names that a function may go by: its own, and those of what it is assigned to. */
function namesOf(node: Rule.Node): string[] {
  const { id, key, left } = node as Loose;
  const target = id ?? key ?? left;
  const own = target ? [wordOf(target)] : [];
  const isValue = /Expression$|^TSTypeAssertion$/.test(node.type) && node.type !== "CallExpression";
  return isValue ? [...own, ...namesOf(node.parent!)] : own;
}
