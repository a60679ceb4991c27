import type * as t from "@babel/types";
import { analyze } from "../../../analysis";
import { keyNodeOf } from "../../../analysis/keys";
import type { Owner, SelfCall } from "../../../analysis/model";
import { protectedNamesOf } from "../../../analysis/offers";
import { isFunction } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import type { Diagnostic } from "../../../messages/errors";
import { pickStandIn } from "../../../syntax/mask";
import { privateParamsOf } from "../../../syntax/names";
import type { ParsedSource } from "../../../syntax/parse";
import type { Site } from "../../../syntax/sites";
import { Context } from "./context";
import { type DocTag, takeDocTags } from "./doc-tags";
import { ViewNames } from "./names";
import { asTypedCall, listOffers, openSignatures, outlineOffer } from "./offering-calls";
import { hasValidParameters, ParameterMover } from "./parameters";
import { PositionMap, type Range } from "./position-map";
import { read } from "./read";
import { rangeOf, respell, Rewriter } from "./rewriter";
import { SelfCallTyper, type TypedCall } from "./self-calls";
import { keepOuterThis } from "./static-values";
import { type Excess, type FunctionOutline, type OfferOutline, type Problem, View } from "./view";

interface Outlines {
  functions: FunctionOutline[];
  offers: OfferOutline[];
}

/** Builds the view of a source. Given `excess`, it builds the open view, whose signatures show protected parameters. */
export function buildView(fileName: string, source: string, excess?: Excess): View | undefined {
  const isTypeScript = /\.[cm]?tsx?$/i.test(fileName);
  const jsx = !isTypeScript || /x$/i.test(fileName);
  const reading = read(source, { types: isTypeScript ? "typescript" : undefined, jsx });
  if (!reading) return undefined;

  const { parsed, broken, error } = reading;
  const names = new ViewNames(pickStandIn(source));
  let rewriter = new Rewriter(source);
  let outlines: Outlines = { functions: [], offers: [] };
  let problems: Problem[] = [];
  if (parsed) {
    demoteStaticsWithoutValue(parsed);
    const analysis = analyze(parsed.ast);
    const context = new Context(source, reading.text, isTypeScript, names, analysis, parsed);
    rewriter = context.rewriter;
    outlines = rewriteFunctions(context, excess);
    problems = (parsed.diagnostics.length > 0 ? parsed.diagnostics : analysis.diagnostics).map(toProblem);
  }
  const sites = [...(parsed?.sites ?? []), ...reading.guesses];
  for (const site of sites) respellSite(rewriter, source, site, names);
  const hashes = sites.filter(({ start, maskedStart }) => maskedStart === start).map(({ start }) => start);
  for (const { misspelling, pos, explanation } of reading.nearMisses ?? []) {
    if (misspelling) rewriter.replace(misspelling);
    problems.push({ start: pos, end: pos + 1, ...misspelling, message: explanation! });
  }

  const { text, segments } = rewriter.finish();
  const syntaxError = error && {
    start: error.pos,
    end: Math.min(error.pos + 1, source.length),
    message: names.restore(error.message.replace(/ \(\d+:\d+\)$/, "")),
  };
  const map = new PositionMap(source, segments);
  const isValid = parsed !== undefined && !broken && problems.length === 0;
  const open = (wanted: Excess): View => buildView(fileName, source, wanted)!;
  return new View({ source, text, map, names, hashes, ...outlines, open, problems, isValid, broken, syntaxError });
}

/**
 * The analysis expects each static parameter to have a value. One that lacks it has already been reported, so it is
 * treated as a plain private parameter from here on.
 */
function demoteStaticsWithoutValue({ ast, diagnostics }: ParsedSource): void {
  if (diagnostics.length === 0) return;
  walk(ast, (node) => {
    for (const { id, name, value } of isFunction(node) ? privateParamsOf(node) : []) if (!value) id.name = name;
  });
}

function toProblem({ node, reasonCode, message }: Diagnostic): Problem {
  return { ...rangeOf(node), message: `${reasonCode}: ${message}` };
}

function respellSite(rewriter: Rewriter, source: string, site: Site, names: ViewNames): void {
  const { start, end, maskedStart, modifiers = [] } = site;
  for (const modifier of modifiers) rewriter.replace(modifier);
  const name = respell(names.variable(source.slice(start, end)), { start, end });
  if (source.startsWith("#...", start)) rewriter.replace({ start, end });
  else rewriter.replace({ start, end }, maskedStart === start ? "" : " ", name);
}

function rewriteFunctions(context: Context, excess: Excess | undefined): Outlines {
  const owners = context.analysis.owners.filter(hasValidParameters);
  const selfCalls = assignCalls(owners);
  const offers = listOffers(context, owners, new Set(Array.from(selfCalls, ({ node }) => node)));
  const calls = new Map(
    owners.map((owner): [Owner, TypedCall[]] => [owner, owner.selfCalls.filter((call) => selfCalls.has(call))]),
  );
  offers.forEach((offer, index) => {
    const unchecked = excess?.has(index) ? { publicCount: excess.get(index) } : undefined;
    if (unchecked || offer.isByOwnKey) calls.get(offer.owner)!.push(asTypedCall(offer, unchecked));
  });
  const callees = new Set([...calls.values()].flat().map(({ callee }) => callee));
  keepOuterThis(context, owners);

  const tags = owners.map((owner) => takeDocTags(context, owner));
  const typers = owners.map((owner, index) => new SelfCallTyper(context, owner, index, callees, tags[index]));
  owners.forEach((owner, index) => {
    const shown = excess && protectedNamesOf(owner).length > 0 ? openSignatures(context, owner, tags[index]) : "";
    new ParameterMover(context, owner, tags[index]).move(shown, typers[index].helpers);
  });
  // A call may be the whole body of an arrow. Of two edits of one range the later is the inner one, so calls are edited
  // after bodies.
  owners.forEach((owner, index) => {
    for (const call of calls.get(owner)!) typers[index].rewrite(call);
    typers[index].typeForwardedArguments();
  });
  const functions = new Map(owners.map((owner, index) => [owner, outline(context, owner, tags[index])]));
  return {
    functions: [...functions.values()],
    offers: offers.map((offer) => outlineOffer(offer, functions.get(offer.owner)!)),
  };
}

/**
 * Nested functions with the same key may both list a call as a self-call, but it can be rewritten for only one. A call
 * on `this` or by name goes to the function that it surely means, and any other to the innermost.
 */
function assignCalls(owners: Owner[]): Set<SelfCall> {
  const claims = new Map<t.Node, SelfCall>();
  for (const { selfCalls, positionalParams } of owners) {
    for (const call of positionalParams.length > 0 ? selfCalls : []) {
      const earlier = claims.get(call.node);
      if (call.passesPrivate && (!earlier || earlier.kind === "receiver")) claims.set(call.node, call);
    }
  }
  return new Set(claims.values());
}

function outline(context: Context, owner: Owner, tags: DocTag[]): FunctionOutline {
  const { node, identity, publicParams, positionalParams, staticParams } = owner;
  const ownNames = [...identity.bindings, ...identity.keys].map(({ definition }): Range =>
    rangeOf(keyNodeOf(definition) ?? definition),
  );
  return {
    range: rangeOf(node),
    ownNames,
    publicCount: publicParams.length,
    protectedNames: protectedNamesOf(owner),
    params: [...positionalParams, ...staticParams].map(({ name, id, isStatic, isProtected }) => {
      const uses = context.analysis.scopes.bindingOf(id)?.references ?? [];
      return {
        name,
        isStatic,
        isProtected,
        declaration: context.nameRange(id),
        uses: uses.map(rangeOf),
        mentions: tags.filter((tag) => tag.name === name).map(({ nameRange }) => nameRange),
      };
    }),
  };
}
