import type * as t from "@babel/types";
import type { Owner, SelfCall } from "../analysis/model";
import type { Binding } from "../analysis/scopes";
import type { Call } from "../ast/nodes";
import type { Options } from "../options";
import type { PrivateParam } from "../syntax/names";
import type { OtherPlugins } from "./other-plugins";

export type Settings = Required<Options> &
  OtherPlugins & {
    /** Whether the output is printed with the user's code on the lines where it was written. */
    keepsLines: boolean;
  };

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
  /** Set if the function has protected parameters, and an offer can skip the slot by calling it with the token. */
  takesDirectOffers: boolean;
  /**
   * Whether it is marked for direct offers when it is defined, and not only once it has taken an offer through the
   * slot.
   */
  isMarkedOnDefinition: boolean;
  /** How the function's own code gets at the function object that is running, if it needs to. */
  ownFunction: OwnFunction | undefined;
  /** Where the output can get hold of the function object, to record it for `dispatch`, `ownFunction` or `inject`. */
  capture: Capture | undefined;
}

export type Body = { isStrict: boolean; isInStrictCode: boolean } & (
  | {
      /**
       * The body stays in the function. With "locals" it never calls itself, and the private parameters become its
       * first variables. With "loop" all its self-calls are jumps. With protected parameters, both start with a test
       * for the token.
       */
      shape: "locals" | "loop";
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
  /** With the `checkCalls` option, what to do when an outside call fills a private position. */
  check: Options["checkCalls"];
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
}

export interface Offer {
  node: Call;
  /** The protected names that it offers, sorted. */
  names: string[];
  /** Set if a function around the call has just these names, and so has fetched their token by the time of the call. */
  isTokenFetched: boolean;
  /** Set if the callee surely is a function of this file that takes the token for these names. */
  isSurelyDirect: boolean;
  /** Set if the call offers only when it has at least this many arguments, which a spread hides until run time. */
  fewestArguments: number | undefined;
  /** The callee as written, for the error if it is not a function. */
  calleeText: string;
}

/** A tail call that starts the loop's next round. */
export interface Jump extends Pick<SelfCall, "node" | "form" | "callee" | "args" | "keepsThis"> {
  /**
   * Set for a call on another receiver or an offer, which jumps only if run time finds the running function there. Such
   * a jump is rebuilt to pass its receiver through `call` or `apply`, which is what `form` then says.
   */
  condition?: {
    /** The form that the source has. */
    writtenForm: SelfCall["form"];
    /** Set if the key is the method's own private name, so that no test is needed. */
    isSureToFind: boolean;
  };
}

export interface LoopPlan {
  jumps: Jump[];
  /** The jumps that collect their arguments in an array first, as those with a spread must. */
  packedJumps: Set<Jump>;
  /** Set if a jump stands in a loop that the user wrote, where a bare `continue` would mean that loop. */
  needsLabel: boolean;
  /** Set if the body uses `this`, and a jump may give it another. */
  changesThis: boolean;
  /** Whether a jump may overwrite the variable for `this`, as no closure holds it. Otherwise each round has its own. */
  reusesThis: boolean;
  /** The parameters that a jump may overwrite. The others are declared afresh in each round. */
  reusableParams: Set<t.Node>;
  /** Whether the body needs a block of its own, because it declares a name that the parameters declare or use. */
  isBodyApart: boolean;
  /** The functions that sloppy code declares in nested blocks, each of which also sets a `var` of its name. */
  blockFunctions: t.FunctionDeclaration[];
  /** Whether the body's functions stay on their lines. In strict code, the loop's block hoists them as the body did. */
  leavesFunctions: boolean;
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
  /**
   * The same for a method that uses `super`. Only a wrapper can give `super` its `this`, so the call passes the token.
   */
  | "privateKeyAndToken"
  /** The source is evaluated once. The callee is compared with that one function, and the inner function is called. */
  | "onlyFunction"
  /** Each evaluation adds its function to a set. A callee in the set is called with the token. */
  | "setAndToken"
  /** Instances share a prototype method, so the callee is compared with that before it is looked for in the set. */
  | "ownThenSet";

export type OwnFunction =
  /** A variable of the source always holds it. */
  | { in: "name"; name: string }
  /** Its source is evaluated once, so one variable of the file holds it. */
  | { in: "fileVariable" }
  /** Each evaluation of its source has a variable of its own. */
  | { in: "evaluationVariable" };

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
  | { from: "object" | "class"; rivals: t.Node[] }
  /** Both "decorator" and "class", for decorators of unknown kind. The one that runs first records the method. */
  | { from: "decoratorOrClass"; rivals: t.Node[] };
