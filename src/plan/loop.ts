import type * as t from "@babel/types";
import { walkOwnCode } from "../analysis/declarations";
import { mayEvaluate } from "../analysis/evals";
import type { Owner } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { isClass, isDecoratedClass, isDeferred, isField, isLoop, isWith, patternNames } from "../ast/nodes";
import { callParamsOf } from "./defaults";
import type { Entry, Jump, LoopPlan, Settings } from "./model";
import { clashesWithBody } from "./parameter-scope";
import { suspends } from "./placement";

/** Returns `undefined` if there is no tail call, or if a loop would behave differently from the calls. */
export function planLoop(
  scopes: Scopes,
  jsxClosures: Set<t.Node>,
  owner: Owner,
  jumps: Jump[],
  { bindsEagerly, passes }: Pick<Entry, "bindsEagerly" | "passes">,
  settings: Settings,
): LoopPlan | undefined {
  const { node: fn, environment } = owner;
  const isStrict = scopes.isStrict(fn);
  if (jumps.length === 0) return undefined;
  // A `var` that sloppy `eval` declares would outlive its round.
  if (!isStrict && environment.evals.length > 0) return undefined;
  const blockFunctions = fn.body.type === "BlockStatement" ? scopes.blockFunctionsOf(fn.body) : [];
  if (!isStrict && declaresReservedName(scopes, fn, blockFunctions)) return undefined;
  const stateful = findStatefulDeclarations(fn);
  const isolatedClasses = stateful.filter(isClass).filter((node) => !suspends(node));
  if (stateful.length > isolatedClasses.length && settings.lowersBlockScopes) return undefined;
  if (bindsEagerly && sharesParamsWithDefaults(scopes, owner)) return undefined;

  const changesThis = passes.this && jumps.some(({ keepsThis }) => !keepsThis);
  const takesRest = owner.publicParams.at(-1)?.type === "RestElement";
  const isPacked = ({ args, keepsThis }: Jump): boolean =>
    !args || takesRest || bindsEagerly || passes.arguments || (changesThis && !keepsThis && !isStrict);
  const hasHiddenUses = jsxClosures.has(fn) || mayEvaluate(scopes, fn, "");
  const isInClosure = (use: t.Node): boolean => scopes.tree.someBetween(use, fn, isDeferred);
  const params = callParamsOf(owner);
  const isBodyApart = clashesWithBody(scopes, owner, params);
  const reusable = hasHiddenUses ? [] : findReusableParams(scopes, owner, jumps);
  return {
    jumps,
    packedJumps: new Set(jumps.filter(isPacked)),
    needsLabel: jumps.some(({ node }) => scopes.tree.someBetween(node, fn, isLoop)),
    changesThis,
    reusesThis: !hasHiddenUses && environment.super.length === 0 && !environment.this.some(isInClosure),
    reusableParams: new Set(reusable),
    isBodyApart,
    blockFunctions,
    // A bundler may run a module as sloppy code, where a block's function would hide a name from the defaults.
    leavesFunctions: isStrict && settings.keepsLines && !isBodyApart,
    isolatedClasses,
    abandonedTries: new Set(fn.async || fn.generator ? jumps.flatMap(({ node }) => triesAround(scopes, node, fn)) : []),
  };
}

/**
 * A loop declares the function's variables with `let`, which cannot declare `let` or stand in for a function named
 * `arguments`.
 */
function declaresReservedName(scopes: Scopes, fn: t.Function, blockFunctions: t.FunctionDeclaration[]): boolean {
  if (scopes.functionDeclares(fn, "let")) return true;
  return blockFunctions.some(({ id }) => id!.name === "arguments");
}

/** The enums and classes that Babel lowers with `var`s of the function around them, which all rounds would share. */
function findStatefulDeclarations(fn: t.Function): t.Node[] {
  const hasState = (member: t.Node): boolean =>
    isField(member) || member.type === "StaticBlock" || member.type === "ClassPrivateMethod";
  const found: t.Node[] = [];
  walkOwnCode(fn, (node) => {
    if ("declare" in node && node.declare) return;
    const isStateful = isClass(node) && (isDecoratedClass(node) || node.body.body.some(hasState));
    if (isStateful || node.type === "TSEnumDeclaration") found.push(node);
  });
  return found;
}

function triesAround({ tree }: Scopes, jump: t.Node, fn: t.Function): t.TryStatement[] {
  const tries: t.TryStatement[] = [];
  tree.climb(jump, (ancestor, child) => {
    if (ancestor.type === "TryStatement" && ancestor.finalizer === child) tries.push(ancestor);
    return ancestor === fn;
  });
  return tries;
}

/**
 * The parameters that a jump can simply overwrite. No closure may hold one, no default may read it before it is bound,
 * and no inner variable may hide it at a jump.
 */
function findReusableParams(scopes: Scopes, owner: Owner, jumps: Jump[]): t.Identifier[] {
  const { tree } = scopes;
  const fn = owner.node;
  if (jumps.some(({ node }) => tree.someBetween(node, fn, isWith))) return [];
  const params = callParamsOf(owner);
  const positions = new Map(params.map((param, index) => [param, index]));
  const positionOf = (use: t.Node): number =>
    positions.get(tree.climb(use, (ancestor, child) => ancestor === fn && child)!) ?? Infinity;
  return params.flatMap((param, position) =>
    patternNames(param).filter((id) => {
      const { name, references } = scopes.bindingOf(id)!;
      // Only a nested function can hide a private name, and a jump is in none.
      const isHidden = !name.startsWith("#") && jumps.some(({ node }) => scopes.scopeOf(node, name) !== fn);
      return (
        !isHidden && !references.some((use) => positionOf(use) <= position || tree.someBetween(use, fn, isDeferred))
      );
    }),
  );
}

/**
 * A looping generator binds its parameters in a function of their own and hands the body their values.
 * That copy shows if a closure in a default holds a parameter that is assigned.
 */
function sharesParamsWithDefaults(scopes: Scopes, owner: Owner): boolean {
  const { tree } = scopes;
  const params = callParamsOf(owner);
  const isInDefaultClosure = (use: t.Node): boolean =>
    !tree.contains(owner.node.body, use) && tree.someBetween(use, owner.node, isDeferred);
  const isShared = (id: t.Identifier): boolean => {
    const binding = scopes.bindingOf(id)!;
    return binding.references.some(isInDefaultClosure) && scopes.assignmentsTo(binding).length > 0;
  };
  return params.some((param) => mayEvaluate(scopes, param, "")) || params.flatMap(patternNames).some(isShared);
}

/**
 * The functions that hold a closure with JSX in it. JSX calls a factory whose name is not written, so the closure may
 * use any variable.
 */
export function findJsxClosures({ tree }: Scopes): Set<t.Node> {
  const holders = new Set<t.Node>();
  for (const node of tree.nodes) {
    if (node.type !== "JSXElement" && node.type !== "JSXFragment") continue;
    let isInClosure = false;
    tree.climb(node, (ancestor, child) => {
      if (!isDeferred(ancestor, child)) return;
      if (isInClosure) holders.add(ancestor);
      isInClosure = true;
    });
  }
  return holders;
}
