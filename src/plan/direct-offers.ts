import type * as t from "@babel/types";
import type { Analysis } from "../analysis";
import { mayEvaluate } from "../analysis/evals";
import { invocationsOf } from "../analysis/invocations";
import { keyOf } from "../analysis/keys";
import type { Owner, OwnBinding } from "../analysis/model";
import { isProtected, offerersByCall, protectedNamesOf } from "../analysis/offers";
import type { Binding, Scopes } from "../analysis/scopes";
import { type Call, hasDecorators, isMember, isUseStrict, isWith, unwrap } from "../ast/nodes";
import { append, memo } from "../util/maps";
import { canUseLocals } from "./body";
import { planCapture } from "./capture";
import { isConstant } from "./defaults";
import { mayRepeat } from "./dispatch";
import type { DirectEntry, Offer, Settings } from "./model";
import { helperHomeOf } from "./placement";
import { callsHooks } from "./react";

/** More tests than this in a row would cost as much as the slot. */
const MOST_CANDIDATES = 32;

/**
 * An offer through the shared slot costs several times an ordinary call. Where the callee turns out to be a function
 * of this file, nothing stands between that could see the offer, so it is called directly, with a token.
 */
export class OfferPlanner {
  /** The functions that some offer may call directly, and how it recognises them. */
  readonly directEntries = new Map<Owner, DirectEntry>();
  readonly offers = new Map<Owner, Offer[]>();
  private readonly scopes: Scopes;
  private readonly byBinding = new Map<Binding | undefined, Owner>();
  private readonly byKey = new Map<string | undefined, Owner[]>();
  private readonly candidateLists = new Map<t.Node, Map<string, Owner[]>>();

  constructor(
    private readonly analysis: Analysis,
    private readonly settings: Settings,
  ) {
    this.scopes = analysis.scopes;
    const sharing = analysis.owners.filter(isProtected);
    for (const owner of sharing.filter((each) => this.canTestForToken(each))) this.index(owner);

    for (const [node, owners] of offerersByCall(sharing)) {
      const names = [...new Set(owners.flatMap(protectedNamesOf))];
      append(this.offers, owners[0], this.planOffer(node, names, helperHomeOf(this.scopes, owners[0].node)));
    }
  }

  private planOffer(node: Call, names: string[], home: t.Node): Offer {
    const offer: Offer = { node, names, target: undefined, candidates: [] };
    const [{ form, callee, isExact, written }] = invocationsOf(node);
    if (form !== "direct" || !isExact || this.scopes.tree.climb(node, isWith)) return offer;
    if (isMember(callee)) return { ...offer, candidates: this.candidatesFor(home, keyOf(callee), names) };

    const target = this.byBinding.get(this.scopes.bindingOf(callee));
    if (!target || helperHomeOf(this.scopes, target.node) !== home) return offer;
    const fills = written.length === target.publicParams.length + target.privateParams.length;
    if (!fills || !protectedNamesOf(target).every((name) => names.includes(name))) return offer;
    const { name } = this.steadyBindingsOf(target)[0].binding;
    this.directEntries.set(target, { by: "name", name });
    return { ...offer, target };
  }

  private candidatesFor(home: t.Node, key: string | undefined, names: string[]): Owner[] {
    const lists = memo(this.candidateLists, home, () => new Map<string, Owner[]>());
    return memo(lists, `${names} ${key}`, () => this.findCandidates(home, key, names));
  }

  private findCandidates(home: t.Node, key: string | undefined, names: string[]): Owner[] {
    const candidates: Owner[] = [];
    for (const owner of this.byKey.get(key) ?? []) {
      if (candidates.length === MOST_CANDIDATES) break;
      if (!protectedNamesOf(owner).some((name) => names.includes(name))) continue;
      if (helperHomeOf(this.scopes, owner.node) !== home) continue;
      this.directEntries.set(owner, { by: mayRepeat(this.scopes.tree, owner.node) ? "mark" : "onlyFunction" });
      candidates.push(owner);
    }
    return candidates;
  }

  /** A function that tests for the token calls itself again for an outside call, so it must be able to name itself. */
  private index(owner: Owner): void {
    const [own] = owner.identity.keys;
    if (!own) {
      for (const { binding } of this.steadyBindingsOf(owner)) this.byBinding.set(binding, owner);
      return;
    }
    const capture = planCapture(this.scopes, owner, this.settings);
    const isSure = "rivals" in capture ? capture.rivals.length === 0 : capture.from !== "decorator";
    if (isSure && own.key.startsWith(".") && !hasDecorators(own.definition)) append(this.byKey, own.key, owner);
  }

  /** The variables that hold the function whenever they hold anything, and that its body can read. */
  private steadyBindingsOf({ node: fn, identity }: Owner): OwnBinding[] {
    const { scopes } = this;
    const { tree } = scopes;
    return identity.bindings.filter(({ binding, definition }) => {
      const parent = tree.parentOf(definition);
      const isInit = parent.type === "VariableDeclarator" && !!parent.init && unwrap(parent.init) === fn;
      const isConst = isInit && (tree.parentOf(parent) as t.VariableDeclaration).kind === "const";
      // Another script can replace a global function.
      if (!isConst && (parent !== fn || scopes.isScriptTop(binding.scope))) return false;
      if (mayEvaluate(scopes, scopes.program, binding.name)) return false;
      return this.analysis.stability.onlyWrite(binding) === definition && !scopes.functionDeclares(fn, binding.name);
    });
  }

  /** Whether calling the function a second time, before its body has done anything, would go unnoticed. */
  private canTestForToken(owner: Owner): boolean {
    const { scopes } = this;
    const { node: fn, environment, publicParams, selfCalls } = owner;
    if (fn.async || fn.generator || selfCalls.length > 0 || callsHooks(fn) || scopes.tree.climb(fn, isWith))
      return false;
    if (environment.arguments.length + environment.newTarget.length + environment.evals.length > 0) return false;
    const isArrow = fn.type === "ArrowFunctionExpression";
    // An arrow gets a rest parameter, which rules out the directive.
    if (isArrow && fn.body.type === "BlockStatement" && fn.body.directives.some(isUseStrict)) return false;
    // In sloppy code, Babel's loose mode would write a default into `arguments`, which must still match the offer.
    const mayHaveDefaults = !isArrow && scopes.isStrict(fn);
    const isPlain = (param: t.Node): boolean =>
      param.type === "AssignmentPattern"
        ? mayHaveDefaults && param.left.type === "Identifier" && isConstant(scopes, param.right)
        : param.type === "Identifier";
    return (
      publicParams.every(isPlain) && !scopes.functionDeclares(fn, "arguments") && canUseLocals(scopes, owner, false)
    );
  }
}
