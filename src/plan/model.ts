import type * as t from "@babel/types";
import type { Owner, SelfCall } from "../analysis/model";
import type { Binding } from "../analysis/scopes";
import type { Call } from "../ast/nodes";
import type { Options } from "../options";
import type { PrivateParam } from "../syntax/names";
import type { Company } from "./other-plugins";

export type Settings = Required<Options> & Company;

/** How one function is compiled, a field for each decision. docs/development.md shows the shapes that result. */
export interface Plan {
  owner: Owner;
  variables: Map<PrivateParam, Binding>;
  /** Where the written body goes. */
  body: Body;
  /** How an outside call reaches the body. */
  entry: Entry;
  /** What becomes of the calls in the body that pass private values. */
  calls: Calls;
  /** Which calls become jumps, if any do. */
  loop: LoopPlan | undefined;
  /** How a call finds out that it has reached this function, if one needs to. */
  dispatch: Dispatch | undefined;
  /** Where the function object can be got hold of, to record it for `dispatch` or `inject`. */
  capture: Capture | undefined;
}

export type Body = { isStrict: boolean; isInStrictCode: boolean } & (
  | {
      /**
       * The body stays in the function, and the private parameters become its first variables.
       * "locals": it never calls itself. "guarded": the same after a test that sends all but direct offers round
       * through the shared slot. "loop": it is async or a generator, and all its self-calls are jumps.
       */
      shape: "locals" | "guarded" | "loop";
      inner?: undefined;
    }
  | { shape: "wrapper"; inner: Inner }
);

/** The function that a wrapper calls. */
export interface Inner {
  /** An arrow shares the wrapper's `this` and `super`. An expression is named, and finds itself by that name. */
  form: "arrow" | "declaration" | "expression";
  /** The statement that it goes before, if it stands beside the wrapper. */
  hoistBefore: t.Node | undefined;
  /** React's tools follow hooks only through functions that are named as hooks. */
  callsHooks: boolean;
}

export interface Entry {
  /** What the body must be handed besides its parameters. */
  passes: { this: boolean; arguments: boolean; newTarget: boolean };
  /** Constant defaults that only an outside call needs, so it passes them and nothing tests for them. */
  defaults: Set<PrivateParam>;
  /** A generator whose parameters have effects, which must happen at the call and not at the first `next()`. */
  bindsEagerly: boolean;
  /** A generator that binds eagerly or takes offers starts in a parameter's default, or else stops being a generator. */
  startsIn: "body" | "default" | "plainFunction";
}

export interface Calls {
  /** The self-calls that stay calls. */
  self: SelfCall[];
  /** A call that several nested functions offer is listed with the outermost. */
  offers: Offer[];
  /** The variables in these calls' callees that can be read twice, as nothing assigns to them. */
  steadyNames: Set<t.Node>;
  /** How each offer writes its callee, for the error if it is not a function. */
  calleeTexts: Map<t.Node, string>;
}

export interface Offer {
  node: Call;
  names: string[];
  /** The guarded function that the callee surely is, and whose parameters the arguments fill. */
  target: Owner | undefined;
  /** The guarded functions that the callee is compared with. Calls that have the same ones share the list. */
  candidates: Owner[];
}

export interface LoopPlan {
  jumps: SelfCall[];
  /** The jumps that cannot assign each argument straight to its parameter. */
  packedJumps: Set<SelfCall>;
  needsLabel: boolean;
  changesThis: boolean;
  /** The parameters that a jump may overwrite. The others are declared afresh in each round. */
  reusableParams: Set<t.Node>;
  /** Whether the body's names must be kept from the parameters' defaults. */
  isBodyApart: boolean;
  blockFunctions: t.FunctionDeclaration[];
  /** The classes that are defined in a function of their own, for the `var`s that lowering them would add. */
  isolatedClasses: t.Class[];
  /** In an async function or generator, the statements whose `finally` block holds a jump. */
  abandonedTries: Set<t.TryStatement>;
}

export type Dispatch =
  /** The callee is a variable that always holds the function. */
  | { recognises: "name"; name: string; usesToken: true; remembersOwn: false }
  | {
      /** "private": the key says so. "single": there is one function object. "set": one for each evaluation. */
      recognises: "private" | "single" | "set";
      /** Whether a call may have to enter through the function itself, and not this closure's inner function. */
      usesToken: boolean;
      /** With "set": whether each evaluation also keeps its own function in a variable. */
      remembersOwn: boolean;
    };

export type Capture =
  /** After a declaration, as a member of what it declares. Nothing can call or replace the function before that. */
  | { from: "statement"; statement: t.Node; holder: string; isOnPrototype: boolean }
  /** The function's own syntax is wrapped, or stands beside the code that records it. */
  | { from: "expression" | "declaration" | "decorator" }
  /** `rivals` are the later members that may take the method's key, and would then be mistaken for it. */
  | { from: "object" | "class"; rivals: t.Node[] };
