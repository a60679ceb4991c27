// A function's type shows its public parameters only, so a call that offers has too many arguments, and nothing to
// check them against. Such calls are checked again in a second program of open views, in which protected parameters are
// part of their signatures. That program answers for those calls alone.
import type { Range } from "./view/position-map";
import { type Excess, type FunctionOutline, type OfferOutline, shareName, type View } from "./view/view";

/** The fields that the syntax trees of all versions of TypeScript share. */
export interface DeclarationNode {
  end: number;
  body?: unknown;
  initializer?: DeclarationNode;
}

export interface CalleeSymbol {
  name: string;
  flags: number;
  declarations: { fileName: string; node: DeclarationNode | undefined }[];
}

/** One version of TypeScript, whose diagnostics are of type `D`. Positions are in the texts that it was given. */
export interface OfferHost<D extends { code: number }> {
  views: Map<string, View>;
  rangeOf(diagnostic: D): Range;
  /** The same diagnostic, and its related ones, at other places of the first program. */
  moved(diagnostic: D, move: (fileName: string, range: Range) => Range): D;
  /** The symbol at a position. For an import, it is the symbol that is imported. */
  symbolAt(fileName: string, position: number): CalleeSymbol | undefined;
  /** Makes the second program, and returns a function that checks one of its files. */
  recheck(texts: Map<string, string>): (fileName: string) => readonly D[];
}

interface Finding extends Range {
  code: number;
}

const [WRONG_TYPE, WRONG_COUNT] = [2345, 2554];
const [VARIABLE, FUNCTION, METHOD] = [1 << 1, 1 << 4, 1 << 13];

const contains = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Takes the checker's errors in some files with offers, and returns the ones to report in their place. */
export function checkOffers<D extends { code: number }>(
  host: OfferHost<D>,
  found: Map<string, readonly D[]>,
): Map<string, readonly D[]> {
  const findingsIn = (view: View, diagnostics: readonly D[]) =>
    diagnostics.map((each) => ({ ...view.locate(host.rangeOf(each)), code: each.code, diagnostic: each }));
  const files = Array.from(found, ([fileName, diagnostics]) => {
    const view = host.views.get(fileName)!;
    const findings = findingsIn(view, diagnostics);
    const excess = findExcess(host, fileName, findings);
    const passing = view.offers.filter((offer, index) => offer.isByOwnKey || excess.has(index));
    return { fileName, view, findings, excess, passing };
  }).filter(({ passing }) => passing.length > 0);
  if (files.length === 0) return found;

  const opened = new Map<string, View>();
  for (const [fileName, view] of host.views) {
    if (view.hasProtected) opened.set(fileName, view.open(files.find((file) => file.view === view)?.excess));
  }
  const check = host.recheck(new Map(Array.from(opened, ([fileName, { text }]) => [fileName, text])));
  const intoFirstProgram = (fileName: string, range: Range): Range => {
    const open = opened.get(fileName);
    return open ? host.views.get(fileName)!.map.rangeToView(open.locate(range)) : range;
  };

  const results = new Map(found);
  for (const { fileName, view, findings, excess, passing } of files) {
    const open = opened.get(fileName)!;
    const rechecked = findingsIn(
      open,
      check(fileName).filter((each) => open.isWorthReporting(host.rangeOf(each))),
    );
    const offerAt = (finding: Finding) =>
      passing.find(
        ({ range, innerCalls }) => contains(range, finding) && !innerCalls.some((c) => contains(c, finding)),
      );
    // A call that the first program rejected may get the wrong result type, and cause false errors around it. So an
    // error in a function that offers is kept only if the second program finds it too.
    const stands = (finding: Finding): boolean =>
      hasArgumentTooMany(view, finding) ||
      !passing.some(({ owner }) => contains(owner.range, finding)) ||
      rechecked.some(({ start, code }) => start === finding.start && code === finding.code);
    const isStillClosed = (offer: OfferOutline, finding: Finding): boolean =>
      excess.has(view.offers.indexOf(offer)) &&
      finding.code === WRONG_COUNT &&
      findings.some(({ start, code }) => start === finding.start && code === WRONG_COUNT);
    const kept = findings.filter((finding) => !offerAt(finding) && stands(finding));
    const added = rechecked.filter((finding) => offerAt(finding) && !isStillClosed(offerAt(finding)!, finding));
    results.set(fileName, [
      ...kept.map(({ diagnostic }) => diagnostic),
      ...added.map(({ diagnostic }) => host.moved(diagnostic, intoFirstProgram)),
    ]);
  }
  return results;
}

/**
 * Whether the error is for a surplus argument. The first program has the last word on those, because an open view would
 * let an outside call pass a protected argument. Such an error ends where the arguments end.
 */
function hasArgumentTooMany({ source }: View, { code, end }: Finding): boolean {
  return code === WRONG_COUNT && /^\s*[,)/]/.test(source.slice(end));
}

/** The offers whose last arguments TypeScript found no parameter for, though the callee may have protected ones. */
function findExcess<D extends { code: number }>(host: OfferHost<D>, fileName: string, findings: Finding[]): Excess {
  const view = host.views.get(fileName)!;
  const excess: Excess = new Map();
  view.offers.forEach(({ range, args, kind, name, owner, isByOwnKey }, index) => {
    // The error runs from the first argument too many to the last, with any parentheses around them.
    const error = findings.find(
      ({ start, end, code }) =>
        code === (kind === "list" ? WRONG_TYPE : WRONG_COUNT) &&
        contains(range, { start: start - 1, end: end + 1 }) &&
        contains({ start, end }, args.at(-1) ?? range),
    );
    if (!error) return;
    const count = args.findIndex(({ start }) => start >= error.start);
    // A call by its own key was already checked against the protected parameters of the caller. If it has more
    // arguments even than those, the error is real.
    if (isByOwnKey && (kind !== "exact" || count === owner.publicCount + owner.protectedNames.length)) return;
    const symbol = name && !isByOwnKey ? host.symbolAt(fileName, view.map.toView(name.start + 1) - 1) : undefined;
    if (!symbol || mayTakeOffer(symbol, owner, host.views)) excess.set(index, kind === "exact" ? count : undefined);
  });
  return excess;
}

/** `false` where the project shows the very function that is called, and it shares no protected name with `caller`. */
function mayTakeOffer(symbol: CalleeSymbol, caller: FunctionOutline, views: Map<string, View>): boolean {
  const takes = (fn: FunctionOutline): boolean => shareName(fn, caller);
  const implementations = symbol.declarations.flatMap(({ fileName, node }) => {
    const fn = symbol.flags & VARIABLE ? node?.initializer : symbol.flags & (FUNCTION | METHOD) ? node : undefined;
    return fn?.body ? { view: views.get(fileName), end: fn.end } : [];
  });
  const isOverride = (view: View, fn: FunctionOutline): boolean =>
    fn.ownNames.length === 0 ||
    fn.ownNames.some(({ start, end }) => view.source.slice(start, end).includes(symbol.name));
  return (
    implementations.length === 0 ||
    implementations.some(({ view, end }) =>
      view?.functions.some((fn) => takes(fn) && fn.range.end === view.map.nearestInSource(end)),
    ) ||
    (Boolean(symbol.flags & METHOD) &&
      [...views.values()].some((view) => view.functions.some((fn) => takes(fn) && isOverride(view, fn))))
  );
}
