import type * as t from "@babel/types";
import { walkOwnCode } from "../analysis/declarations";
import { mayEvaluate } from "../analysis/evals";
import { keyOf } from "../analysis/keys";
import type { Owner, SelfCall } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { isClass, isDecoratedClass, isDeferred, isField, isLoop, patternNames } from "../ast/nodes";
import type { Company } from "./company";
import { callParamsOf } from "./defaults";
import type { LoopPlan, Plan } from "./model";
import { clashesWithBody } from "./parameter-scope";

type Facts = Pick<Plan, "owner" | "isStrict" | "bindsEagerly" | "passes">;

/** `undefined` where there is no tail call, or no loop would behave as the calls do. */
export function planLoop(
  scopes: Scopes,
  jsxClosures: Set<t.Node>,
  facts: Facts,
  company: Company,
): LoopPlan | undefined {
  const { owner, isStrict, bindsEagerly, passes } = facts;
  const { node: fn, environment } = owner;
  const jumps = owner.selfCalls.filter(({ tail }) => tail);
  if (jumps.length === 0) return undefined;
  // A `var` that sloppy `eval` declares would outlive its round.
  if (!isStrict && environment.evals.length > 0) return undefined;
  const blockFunctions = fn.body.type === "BlockStatement" ? scopes.blockFunctionsOf(fn.body) : [];
  if (!isStrict && declaresReservedName(scopes, fn, blockFunctions)) return undefined;
  if (keepsStateInVars(fn, company)) return undefined;
  if (bindsEagerly && sharesParamsWithDefaults(scopes, owner)) return undefined;

  const changesThis = passes.this && jumps.some(({ keepsThis }) => !keepsThis);
  const takesRest = owner.publicParams.at(-1)?.type === "RestElement";
  const isPacked = ({ args, keepsThis }: SelfCall): boolean =>
    !args || takesRest || bindsEagerly || passes.arguments || (changesThis && !keepsThis && !isStrict);
  const hasHiddenUses = jsxClosures.has(fn) || mayEvaluate(scopes, fn, "");
  const params = callParamsOf(owner);
  const isStateMachine = company.lowersGenerators && (fn.async || fn.generator);
  const reusable = hasHiddenUses
    ? []
    : params.flatMap(patternNames).filter((id) => isReusable(scopes, facts, jumps, id));
  return {
    jumps,
    packedJumps: new Set(jumps.filter(isPacked)),
    needsLabel: jumps.some(({ node }) => scopes.tree.someBetween(node, fn, isLoop)),
    changesThis,
    reusableParams: new Set(reusable),
    isBodyApart: clashesWithBody(scopes, owner, params),
    blockFunctions,
    abandonedTries: new Set(isStateMachine ? jumps.flatMap(({ node }) => triesAround(scopes, node, fn)) : []),
  };
}

/** A round's variables are `let`s, and no `let` can stand in for these. */
function declaresReservedName(scopes: Scopes, fn: t.Function, blockFunctions: t.FunctionDeclaration[]): boolean {
  if (scopes.declarationsOf(fn).has("let") || scopes.declarationsOf(fn.body).has("let")) return true;
  return blockFunctions.some(({ id }) => id!.name === "arguments");
}

/** Whether a later plugin would keep something of the body's enums or classes in `var`s, which all rounds share. */
function keepsStateInVars(fn: t.Function, { lowersBlockScopes, hasLegacyDecorators }: Company): boolean {
  if (!lowersBlockScopes && !hasLegacyDecorators) return false;
  const hasState = (member: t.Node): boolean => keyOf(member)?.startsWith("#") ?? isField(member);
  let found = false;
  walkOwnCode(fn, (node) => {
    if (node.type === "TSEnumDeclaration") found ||= lowersBlockScopes;
    if (isClass(node)) found ||= isDecoratedClass(node) || (lowersBlockScopes && node.body.body.some(hasState));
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

/** Whether overwriting the parameter in place cannot be told from a new call. */
function isReusable(scopes: Scopes, { owner }: Facts, jumps: SelfCall[], id: t.Identifier): boolean {
  const { tree } = scopes;
  const fn = owner.node;
  const params = callParamsOf(owner);
  const positionOf = (node: t.Node): number => params.findIndex((param) => tree.contains(param, node));
  const isEarly = (reference: t.Node): boolean => {
    const position = positionOf(reference);
    return position >= 0 && position <= positionOf(id);
  };
  const isHidden = ({ node }: SelfCall): boolean =>
    scopes.scopeOf(node, id.name) !== fn || tree.someBetween(node, fn, ({ type }) => type === "WithStatement");
  const { references } = scopes.bindingOf(id)!;
  return !jumps.some(isHidden) && !references.some((use) => isEarly(use) || tree.someBetween(use, fn, isDeferred));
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

/** The functions that hold a closure with JSX in it, which may use any variable as its factory. */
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
