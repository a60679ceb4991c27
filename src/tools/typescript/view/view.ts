import { applyEdits, overwrite } from "../../../util/edits";
import { Lines } from "../../shared/lines";
import type { ViewNames } from "./names";
import type { PositionMap, Range } from "./position-map";

/** The number after `TS` in the plugin's own errors. TypeScript uses none so high. */
export const PROBLEM_CODE = 100000;
export const WARNING_CODE = 100001;

/** An error that the Babel plugin would raise. */
export interface Problem extends Range {
  message: string;
}

/** Where a private parameter is in the source. */
export interface ParamOutline {
  name: string;
  isStatic: boolean;
  isProtected: boolean;
  declaration: Range;
  uses: Range[];
  /** In `@param` tags. */
  mentions: Range[];
}

/** What the editor and the check of offers need to know about a function with private parameters, without its AST. */
export interface FunctionOutline {
  range: Range;
  /** The names and keys by which it can call itself. */
  ownNames: Range[];
  publicCount: number;
  params: ParamOutline[];
  protectedNames: string[];
}

/** A call that offers its arguments. */
export interface OfferOutline {
  range: Range;
  owner: FunctionOutline;
  /** Whether the view types it as a self-call, with the parameters of `owner`. */
  isByOwnKey: boolean;
  /** The callee's name or key. */
  name: Range | undefined;
  /** Whether `args` are in their positions, hold a spread, or are the list of `apply`. */
  kind: "exact" | "spread" | "list";
  args: Range[];
  /** The arguments of the calls inside it. */
  innerCalls: Range[];
}

/**
 * The offers that have more arguments than their callee's type allows, by their index in `offers`. The value is how
 * many parameters that type has, if that is known.
 */
export type Excess = Map<number, number | undefined>;

interface Parts {
  source: string;
  text: string;
  map: PositionMap;
  names: ViewNames;
  /** Where the `#` of each private name stands, unless a word ends right before it, as in `return#a`. */
  hashes: number[];
  functions: FunctionOutline[];
  offers: OfferOutline[];
  open(excess: Excess): View;
  problems: Problem[];
  /** Whether the whole source parsed, with no error of the plugin's. */
  isValid: boolean;
  /** A half-typed line, which the view holds as it is. */
  broken: Range | undefined;
  /** Why Babel could not parse the source. TypeScript nearly always has an error of its own for that. */
  syntaxError: Problem | undefined;
}

export const holds = ({ start, end }: Range, position: number): boolean => start <= position && position <= end;

export function shareName(a: FunctionOutline, b: FunctionOutline): boolean {
  return a.protectedNames.some((name) => b.protectedNames.includes(name));
}

/**
 * A source as TypeScript is shown it. Each function keeps its public parameters only, so callers and
 * declarations see nothing else. Private parameters become variables, and self-calls are checked against them.
 */
export class View {
  readonly source: string;
  readonly text: string;
  readonly map: PositionMap;
  readonly names: ViewNames;
  readonly functions: FunctionOutline[];
  readonly offers: OfferOutline[];
  private readonly lazy: { sourceLines?: Lines; textLines?: Lines; open?: { key: string; view: View } } = {};

  constructor(private readonly parts: Parts) {
    ({ source: this.source, text: this.text, map: this.map, names: this.names, functions: this.functions } = parts);
    this.offers = parts.offers;
  }

  get sourceLines(): Lines {
    return (this.lazy.sourceLines ??= new Lines(this.source));
  }

  get textLines(): Lines {
    return (this.lazy.textLines ??= new Lines(this.text));
  }

  /** The source with a letter for the `#` of each private name. No offset moves. */
  get withOrdinaryNames(): string {
    const letter = this.names.variable("#");
    const edits = this.parts.hashes.map((hash) => overwrite(hash, letter));
    return applyEdits(this.source, edits);
  }

  get hasProtected(): boolean {
    return this.functions.some(({ protectedNames }) => protectedNames.length > 0);
  }

  /** The view in which signatures show their protected parameters, and the offers in `excess` may go beyond them. */
  open(excess: Excess = new Map()): View {
    const key = JSON.stringify([...excess]);
    if (this.lazy.open?.key !== key) this.lazy.open = { key, view: this.parts.open(excess) };
    return this.lazy.open.view;
  }

  /** The errors to add to TypeScript's. */
  problems(hasSyntaxErrors: boolean): Problem[] {
    const { problems, syntaxError } = this.parts;
    return syntaxError && !hasSyntaxErrors ? [...problems, syntaxError] : problems;
  }

  /**
   * Whether these emitted declarations show a private parameter, which happens if an error in the source kept it in its
   * signature.
   */
  leaksInto(declarations: string): boolean {
    return !this.parts.isValid && this.names.occurIn(declarations);
  }

  /** Whether an error of the checker is about the user's code, and not already explained by another. */
  isWorthReporting(range: Range): boolean {
    const start = this.map.toSource(range)?.start;
    if (start === undefined) return false;
    const { problems, broken } = this.parts;
    return (
      !(broken && holds(broken, start)) && !problems.some((problem) => problem.start <= start && start < problem.end)
    );
  }

  /** The source range to show for an error. A syntax error is shown even if it is noticed in scaffolding. */
  locate(range: Range): Range {
    const nearest = this.map.nearestInSource(range.start);
    return this.map.toSource(range) ?? { start: nearest, end: nearest };
  }

  paramAt(position: number): ParamOutline | undefined {
    return this.functions
      .flatMap(({ params }) => params)
      .find(({ declaration, uses, mentions }) =>
        [declaration, ...uses, ...mentions].some((range) => holds(range, position)),
      );
  }
}
