import type * as t from "@babel/types";
import type { Analysis } from "../analysis";
import { mayEvaluate } from "../analysis/evals";
import type { Owner, OwnBinding } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { isClass, isDecoratedClass, isWith, unwrap } from "../ast/nodes";
import { mayRepeat } from "./dispatch";
import type { Capture, OwnFunction } from "./model";
import type { OtherPlugins } from "./other-plugins";
import { holderOf } from "./placement";

/*
 * JavaScript gives a function no way to name the function object that is running. The output needs it to mark the
 * function for direct offers, to call it again with the token, and to tell whether a tail call has found it.
 */

/** The variables that hold the function whenever they hold anything. */
export function steadyBindingsOf({ scopes, stability }: Analysis, { node: fn, identity }: Owner): OwnBinding[] {
  const { tree } = scopes;
  return identity.bindings.filter(({ binding, definition }) => {
    const parent = tree.parentOf(definition);
    const isInit = parent.type === "VariableDeclarator" && !!parent.init && unwrap(parent.init) === fn;
    const isConst = isInit && (tree.parentOf(parent) as t.VariableDeclaration).kind === "const";
    // Another script can replace a global function.
    if (!isConst && (parent !== fn || scopes.isScriptTop(binding.scope))) return false;
    return !mayEvaluate(scopes, scopes.program, binding.name) && stability.onlyWrite(binding) === definition;
  });
}

/**
 * Where the running function can be found, if anywhere. A name from the source is used if it is visible at the top of
 * the body and at each of `calls`. Pass `undefined` for `calls` if a helper at the top of the file must also reach the
 * function. A name from the source is then never used.
 */
export function findOwnFunction(
  analysis: Analysis,
  { lowersBlockScopes, rejectsClassFields }: OtherPlugins,
  owner: Owner,
  capture: Capture,
  calls: t.Node[] | undefined,
): OwnFunction | undefined {
  const { scopes } = analysis;
  const { node: fn, environment } = owner;
  const isVisible = ({ binding: { name, scope } }: OwnBinding): boolean =>
    !name.startsWith("#") &&
    !scopes.functionDeclares(fn, name) &&
    !!calls?.every((call) => scopes.scopeOf(call, name) === scope);
  // Lowering `const f = () => f` to ES5 renames the variable, which other scripts on a page may need by its name.
  const keepsItsName = ({ binding, definition }: OwnBinding): boolean =>
    scopes.tree.parentOf(definition) === fn || !(lowersBlockScopes || scopes.isScriptTop(binding.scope));
  // The last is the outermost, which a hoisted inner function can see too.
  const steady = steadyBindingsOf(analysis, owner).filter(keepsItsName).findLast(isVisible);
  if (steady && !scopes.tree.climb(fn, isWith)) return { in: "name", name: steady.binding.name };

  if (calls && capture.from === "class" && rejectsClassFields) return undefined;
  if (fn.type === "FunctionDeclaration" && !canReadDeclaration(scopes, fn)) return undefined;
  // Such a method must stay in its object, and what is read from there afterwards may be another member.
  if (capture.from === "object" && capture.rivals.length > 0 && environment.super.length > 0) return undefined;
  return { in: mayRepeat(scopes.tree, fn) ? "evaluationVariable" : "fileVariable" };
}

/** Whether the name of a declaration that may be reassigned still holds it when the top of its block is reached. */
function canReadDeclaration(scopes: Scopes, fn: t.FunctionDeclaration): boolean {
  const binding = fn.id && scopes.bindingOf(fn.id);
  // Lowered to ES5, a declaration in a `case` is no longer hoisted.
  if (binding?.scope?.type === "SwitchStatement") return false;
  // In an import cycle, a module's functions can be called, and so reassign each other, before its first statement.
  return !binding || scopes.isScript || binding.scope !== scopes.program || scopes.assignmentsTo(binding).length === 0;
}

/**
 * Whether the function is recorded before anything can call it. A decorator may call a method while its class is being
 * defined, and in an import cycle a module's declarations can be called before its first statement.
 */
export function isKnownOnEntry({ scopes }: Analysis, { node: fn }: Owner, own: OwnFunction, capture: Capture): boolean {
  if (own.in === "name") return true;
  if (capture.from === "declaration") return scopes.isScript || own.in === "evaluationVariable";
  const holder = holderOf(scopes.tree, fn);
  return capture.from !== "decorator" && !(isClass(holder) && isDecoratedClass(holder));
}

/**
 * Whether what is recorded is sure to be this function. A later declaration, or a later member that turns out to have
 * the same computed key, would be read in its place. That does no harm to a record, as this function can then never
 * run. But a function that does not understand the token must never be marked.
 */
export function canMarkOnDefinition({ node: fn, identity }: Owner, own: OwnFunction): boolean {
  return own.in !== "name" && fn.type !== "FunctionDeclaration" && identity.computedKeys.length === 0;
}
