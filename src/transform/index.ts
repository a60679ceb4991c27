import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { evaluatedWords } from "../analysis/evals";
import type { Scopes } from "../analysis/scopes";
import type { Call } from "../ast/nodes";
import type { Plan } from "../plan/model";
import { Builder } from "./builder";
import { rewriteCalls } from "./calls";
import { type FileContext, type FunctionContext, functionContext } from "./context";
import { fingerprintOf } from "./fingerprint";
import { keepingScopes } from "./host-scope";
import { Names } from "./names";
import { registerFunction } from "./receivers";
import { bindStatics } from "./statics";
import { redirectEnvironment, renamePrivateParams } from "./variables";
import { inlinePrivateParams, wrapFunction } from "./wrapper";

interface Input extends Pick<FileContext, "tree" | "fail"> {
  api: typeof babel;
  file: babel.BabelFile;
  scopes: Scopes;
}

/** Carries out the plans, which list outer functions first. */
export function transform({ api, file, tree, scopes, fail }: Input, plans: Plan[]): void {
  const { program } = file.ast;
  const { types, template } = api;
  const names = new Names([...scopes.names, ...evaluatedWords(scopes)], fingerprintOf(file, scopes));
  const context: FileContext = { types, template, build: new Builder(types, scopes), tree, names, program, fail };
  const edited = plans.map(({ owner }) => tree.climb(owner.node, (parent, child) => parent === program && child)!);
  keepingScopes(file, new Set(edited), () => rewrite(context, plans));
}

function rewrite(context: FileContext, plans: Plan[]): void {
  const functions = functionContexts(context, plans);
  const wrapped = functions.filter(({ plan }) => !plan.isInline);
  functions.forEach(renamePrivateParams);
  wrapped.forEach(redirectEnvironment);
  bindStatics(context, plans);
  const taken = new Set<Call>();
  for (const each of wrapped) rewriteCalls(each, taken);
  wrapped.forEach(registerFunction);
  // Innermost first, so that a loop finds in its body whatever a nested function has put there.
  for (const each of functions.toReversed()) (each.plan.isInline ? inlinePrivateParams : wrapFunction)(each);
}

/** Nested functions share a pool of names, so that none hides a variable of the function around it. */
function functionContexts(context: FileContext, plans: Plan[]): FunctionContext[] {
  const pools = new Map<t.Node, (hint: string) => string>();
  return plans.map((plan) => {
    const { node } = plan.owner;
    const pool = context.tree.climb(node, (ancestor) => pools.get(ancestor)) ?? context.names.localPool();
    pools.set(node, pool);
    return functionContext(context, plan, pool);
  });
}
