import type * as t from "@babel/types";
import type { Call, Param } from "../ast/nodes";
import type { PrivateParam } from "../syntax/names";
import type { OwnName } from "./own-names";
import type { Binding, Name } from "./scopes";

/** A function with private parameters. */
export interface Owner {
  node: t.Function;
  identity: Identity;
  publicParams: Param[];
  /** The private and protected parameters that take a position in a self-call, which leaves out static ones. */
  positionalParams: PrivateParam[];
  staticParams: PrivateParam[];
  /** Set for a class method with static parameters. All such methods of one class share one record. */
  classStatics?: ClassStatics;
  environment: Environment;
  /**
   * The calls that may set its private parameters directly. If those are protected, only a call by its own variable
   * name is listed here, and the rest are in `offers`.
   */
  selfCalls: SelfCall[];
  /** The calls that offer their arguments to whichever function has one of its protected names. */
  offers: Call[];
  /**
   * Those of `offers` that offer only if, at run time, they have more arguments than there are public parameters. Their
   * callee is looked up or imported, and a spread or the list of `apply` hides their number of arguments.
   */
  offersIfLonger: Set<Call>;
  /**
   * The self-calls and offers whose whole argument list is the function's own `arguments`, each with that identifier.
   * They pass the public arguments that came in, and then the current value of each private parameter.
   */
  forwardingCalls: Map<Call, t.Identifier>;
}

/** What the static values of a class's methods need from inside the class. */
export interface ClassStatics {
  /**
   * The parameters whose values must be computed inside the class body. That is the first one that uses a private name
   * of the class and, to keep the order, all after it.
   */
  computedInside: Set<PrivateParam>;
  /**
   * The other values are computed just outside the class. These are their uses of the class's name, in closures, where
   * that name would not lead to the class from outside.
   */
  classNameUses: Name[];
}

/** The ways in which a function can refer to itself. */
export interface Identity {
  /** The name to show in messages and metadata. */
  name: string | undefined;
  /** Its own name, and the variables that it is directly assigned to. */
  bindings: OwnBinding[];
  keys: OwnKey[];
  /** Variables and keys that hold something made from the function: `f` in `const f = wrap(…)`. */
  wrappedBindings: Binding[];
  wrappedKeys: OwnKey[];
  /** `k` in `[k](…) {}`. */
  computedKeys: t.Node[];
  /** All of the above in one list, for `matchOwnName` and for look-ups by spelling. */
  ownNames: OwnName[];
}

export interface OwnBinding {
  binding: Binding;
  /** The occurrence of the name that gives it the function. */
  definition: t.Identifier;
}

export interface OwnKey {
  /** ".m" or "#m", as `keyOf` returns it. */
  key: string;
  /** The method, property, field or assigned member expression. */
  definition: t.Node;
}

/** What a function takes from its call (or, for an arrow, from the code around it), nested arrows included. */
export interface Environment {
  this: (t.ThisExpression | t.JSXIdentifier)[];
  arguments: Name[];
  newTarget: t.MetaProperty[];
  super: t.Super[];
  /** Direct `eval` calls that may use any of those, or declare a variable. */
  evals: t.CallExpression[];
}

export interface SelfCall {
  node: Call;
  /**
   * How the callee is written: `f(…)`, `this.m(…)` or `other.m(…)`. For the last, only run time can tell whether the
   * method found is this function.
   */
  kind: "binding" | "this" | "receiver";
  /** `f(…)`, `f.call(…)` or `f.apply(…)`. */
  form: "direct" | "call" | "apply";
  /** `f` or `x.m`, without parentheses and type syntax. */
  callee: t.Node;
  /** The arguments by position, or `undefined` if a spread or the list of `apply` hides the positions. */
  args: t.Node[] | undefined;
  /** `false` for an ordinary call that is listed only because it is a tail call. */
  passesPrivate: boolean;
  /** Whether the callee gets the caller's `this`. */
  keepsThis: boolean;
  tail: TailPosition | undefined;
}

/** A call's result is either returned, or dropped by a function's last statement. */
export type TailPosition = "return" | "statement";
