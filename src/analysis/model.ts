import type * as t from "@babel/types";
import type { Call, Param } from "../ast/nodes";
import type { PrivateParam } from "../syntax/names";
import type { Binding, Name } from "./scopes";

/** A function with private parameters. */
export interface Owner {
  node: t.Function;
  identity: Identity;
  publicParams: Param[];
  /** Those that take a position in a self-call. */
  privateParams: PrivateParam[];
  staticParams: PrivateParam[];
  /** For a class method with static parameters. The methods of one class share it. */
  classStatics?: ClassStatics;
  environment: Environment;
  /** With protected parameters, only the calls by its own name. */
  selfCalls: SelfCall[];
  /** The calls that offer their arguments to whichever function has one of its protected names. */
  offers: Call[];
}

/** What the static values of a class's methods need from inside the class. */
export interface ClassStatics {
  /** The first parameter whose value uses one of the class's private names, and all after it. */
  computedInside: Set<PrivateParam>;
  /** The class's name in closures in the other values, where the scope around the class would not give the class. */
  classNameUses: Name[];
}

/** The ways in which a function can refer to itself. */
export interface Identity {
  /** As a reader would call it. */
  name: string | undefined;
  /** Its own name, and the variables that it is directly assigned to. */
  bindings: OwnBinding[];
  keys: OwnKey[];
  /** Variables and keys that hold something made from the function: `f` in `const f = wrap(…)`. */
  wrappedBindings: Binding[];
  wrappedKeys: OwnKey[];
  /** `k` in `[k](…) {}`. */
  computedKeys: t.Node[];
}

export interface OwnBinding {
  binding: Binding;
  /** The occurrence of the name that gives it the function. */
  definition: t.Identifier;
}

export interface OwnKey {
  /** As `keyOf` spells it. */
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
  /** How the callee is reached. For "receiver", run time decides whether it is a self-call. */
  kind: "binding" | "this" | "receiver";
  /** `f(…)`, `f.call(…)` or `f.apply(…)`. */
  form: "direct" | "call" | "apply";
  /** `f` or `x.m`, without parentheses and type syntax. */
  callee: t.Node;
  /** The arguments by position, unless a spread or a list hides them. */
  args: t.Node[] | undefined;
  /** `false` for an ordinary call that is listed only because it is a tail call. */
  passesPrivate: boolean;
  /** Whether the callee gets the caller's `this`. */
  keepsThis: boolean;
  tail: TailPosition | undefined;
}

/** A call's result is either returned, or dropped by a function's last statement. */
export type TailPosition = "return" | "statement";
