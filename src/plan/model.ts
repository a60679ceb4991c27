import type * as t from "@babel/types";
import type { Owner, SelfCall } from "../analysis/model";
import type { Binding } from "../analysis/scopes";
import type { Call } from "../ast/nodes";
import type { Options } from "../options";
import type { PrivateParam } from "../syntax/names";
import type { OtherPlugins } from "./other-plugins";

export type Settings = Required<Options> & OtherPlugins;

/** How one function is compiled, a field for each decision. docs/development.md shows the shapes that result. */
export interface Plan {
  owner: Owner;
  variables: Map<PrivateParam, Binding>;
  /** Whether the written body stays in the function or moves to an inner one. */
  body: Body;
  /** How an outside call reaches the body. */
  entry: Entry;
  /** What becomes of the calls in the body that pass private values. */
  calls: Calls;
  /** Which calls become jumps, if any do. */
  loop: LoopPlan | undefined;
  /** Set if the function has plain private parameters and calls its own key on another receiver. */
  dispatch: Dispatch | undefined;
  /** Set if the function has protected parameters and an offer in its file may call it directly. */
  directEntry: DirectEntry | undefined;
  /** Where the output can get hold of the function object, to record it for the two fields above or for `inject`. */
  capture: Capture | undefined;
}

export type Body = { isStrict: boolean; isInStrictCode: boolean } & (
  | {
      /**
       * The body stays in the function, and the private parameters become its first variables.
       * "locals": it never calls itself. "tokenTest": the same after a test that sends all but direct offers round
       * through the shared slot. "loop": it is async or a generator, and all its self-calls are jumps.
       */
      shape: "locals" | "tokenTest" | "loop";
      inner?: undefined;
    }
  | { shape: "wrapper"; inner: Inner }
);

/** The function that holds the written body, and that the wrapper calls. */
export interface Inner {
  /** An arrow shares the wrapper's `this` and `super`. A function expression has a name, by which it calls itself. */
  form: "arrow" | "declaration" | "expression";
  /** If it is hoisted out of the wrapper, the statement that it is put before. */
  hoistBefore: t.Node | undefined;
  /** Whether it calls React hooks. It is then named as a hook, since React's tools look inside no other function. */
  callsHooks: boolean;
}

export interface Entry {
  /** What the body uses from its call, and has to be passed because it runs in an inner function or a loop. */
  passes: { this: boolean; arguments: boolean; newTarget: boolean };
  /**
   * The parameters whose default is a constant that no self-call falls back on. The wrapper passes that constant as an
   * argument, so the inner function need not test for `undefined`.
   */
  defaults: Set<PrivateParam>;
  /**
   * Set for a generator whose defaults or patterns have effects, which must happen at the call and not at the first
   * `next()`.
   */
  bindsEagerly: boolean;
  /**
   * Where the wrapper calls the inner function. A generator that binds eagerly or takes offers cannot wait for its body
   * to run. It makes the call in a parameter's default or, where Babel would move that default into the body, becomes a
   * plain function that returns the inner generator.
   */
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
  /** The function that the callee surely is, and whose parameters the arguments fill. */
  target: Owner | undefined;
  /** The functions that the callee is compared with. Calls that have the same ones share the list. */
  candidates: Owner[];
}

export interface LoopPlan {
  jumps: SelfCall[];
  /** The jumps that collect their arguments in an array first, as those with a spread must. */
  packedJumps: Set<SelfCall>;
  /** Set if a jump stands in a loop that the user wrote, where a bare `continue` would mean that loop. */
  needsLabel: boolean;
  /** Set if the body uses `this`, and a jump may give it another. */
  changesThis: boolean;
  /** The parameters that a jump may overwrite. The others are declared afresh in each round. */
  reusableParams: Set<t.Node>;
  /** Whether the body needs a block of its own, because it declares a name that the parameters declare or use. */
  isBodyApart: boolean;
  /** The functions that sloppy code declares in nested blocks, each of which also sets a `var` of its name. */
  blockFunctions: t.FunctionDeclaration[];
  /**
   * The classes that Babel would lower with `var`s. Each is defined in a closure, so that rounds do not share those.
   */
  isolatedClasses: t.Class[];
  /** In an async function or generator, the statements whose `finally` block holds a jump. */
  abandonedTries: Set<t.TryStatement>;
}

/** How `child.m(…)` finds out whether `child.m` was made from the source of the function that it is written in. */
export type Dispatch =
  /** The key is the private `#m`, so it always was. The call goes straight to the inner function. */
  | "privateKey"
  /** The same for a method that uses `super`. Only a wrapper can give `super` its `this`, so the call passes the token. */
  | "privateKeyAndToken"
  /** The source is evaluated once. The callee is compared with that one function, and the inner function is called. */
  | "onlyFunction"
  /** Each evaluation adds its function to a set. A callee in the set is called with the token. */
  | "setAndToken"
  /** Instances share a prototype method, so the callee is compared with that before it is looked for in the set. */
  | "ownThenSet";

/** How an offer in the same file recognises a protected function, so as to call it with the token and skip the slot. */
export type DirectEntry =
  /** The callee is a variable that always holds the function. */
  | { by: "name"; name: string }
  /** The source is evaluated once, and the callee is compared with that one function. */
  | { by: "onlyFunction" }
  /** Each evaluation marks its function. */
  | { by: "mark" };

export type Capture =
  /**
   * The function is read from its class or object in the next statement. Nothing can call or replace it before that.
   */
  | { from: "statement"; statement: t.Node; holder: string; isOnPrototype: boolean }
  /**
   * The function expression is wrapped, the declaration is read by its name, or a decorator is added that receives the
   * method.
   */
  | { from: "expression" | "declaration" | "decorator" }
  /**
   * The method is read while its object or class is being defined. `rivals` are the later members that may have the
   * same key, and would then be read in its place.
   */
  | { from: "object" | "class"; rivals: t.Node[] };
