import type * as t from "@babel/types";
import { type Call, enclosingPattern, isIdentifierNamed, unwrap } from "../ast/nodes";
import type { Invocation } from "./invocations";
import type { Binding, Scopes } from "./scopes";

/**
 * The `arguments` that is the whole argument list of a call, as in `f(...arguments)`, `f.call(x, ...arguments)` and
 * `f.apply(x, arguments)`, if it belongs to `fn`. In a self-call or an offer it stands for the public arguments,
 * followed by the current values of the private parameters.
 */
export function forwardedArguments(
  scopes: Scopes,
  fn: t.Function,
  call: Call,
  invocation: Invocation,
): t.Identifier | undefined {
  const list = wholeListOf(call, invocation);
  const id = list && unwrap(list);
  if (!isIdentifierNamed(id, "arguments")) return undefined;
  const binding = scopes.bindingOf(id)!;
  return binding.scope === fn && isUntouched(scopes, binding) ? id : undefined;
}

function wholeListOf(call: Call, { form, thisArg, written }: Invocation): t.Node | undefined {
  if (form === "bind" || thisArg?.type === "SpreadElement") return undefined;
  if (written.length === 1 && written[0].type === "SpreadElement") return written[0].argument;
  return form === "apply" && call.arguments.length === 2 ? call.arguments[1] : undefined;
}

const untouched = new WeakMap<Binding, boolean>();

/**
 * Whether the name is never declared or assigned. `var arguments` declares nothing new, so it is among the references.
 */
function isUntouched(scopes: Scopes, binding: Binding): boolean {
  const { tree } = scopes;
  const isRedeclared = (use: t.Node): boolean => {
    const pattern = enclosingPattern(tree, use);
    const parent = tree.parentOf(pattern);
    return parent.type === "VariableDeclarator" && parent.id === pattern;
  };
  if (!untouched.has(binding)) {
    const isWritten = binding.declarations.length + scopes.assignmentsTo(binding).length > 0;
    untouched.set(binding, !isWritten && !binding.references.some(isRedeclared));
  }
  return untouched.get(binding)!;
}
