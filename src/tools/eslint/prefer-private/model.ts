import type * as t from "@babel/types";
import type { Invocation } from "../../../analysis/invocations";
import type { Identity } from "../../../analysis/model";
import type { Binding } from "../../../analysis/scopes";
import type { Param } from "../../../ast/nodes";

/** A function that has a name or a key to be called by. */
export interface Named {
  node: t.Function;
  identity: Identity;
}

/** An ordinary parameter that could become private: it is a plain name, and so are all the parameters after it. */
export interface Parameter {
  fn: Named;
  node: Param;
  id: t.Identifier;
  position: number;
  binding: Binding;
  start: StartValue | undefined;
}

/** What a parameter holds when it is left out: its default, or `new Set()` in `seen = seen || new Set()`. */
export interface StartValue {
  value: t.Node;
  /** The occurrence of the parameter that is assigned the value. */
  write?: t.Node;
  /** The statement that does nothing else. */
  statement?: t.Node;
  /** `seen` in `const seen = given || new Set()`. */
  copy?: Binding;
}

/** The functions that one spelling may call: a single function, or all the methods with one key. */
export interface Callee {
  key: string | undefined;
  functions: Named[];
}

/** A call, and the reading of it that reaches the callee. */
export interface InvocationAt {
  call: t.Node;
  invocation: Invocation;
}

/** A call by which one function of a recursion hands a value to the next. */
export interface Pass extends InvocationAt {
  from: Parameter;
  argument: t.Node;
  /** `f(…)`, `this.m(…)` or `other.m(…)`. */
  kind: "binding" | "this" | "receiver";
}

/** One value that goes round a recursion, and the parameters that hold it on the way. */
export interface State {
  /** The parameters that pass it on. */
  params: Parameter[];
  /** The parameters that receive it but pass it no further. They belong to other methods with the same key. */
  leaves: Parameter[];
  passes: Pass[];
  /** Whether a spread may pass it too. */
  hasSpread: boolean;
}

/** Parameters that can be converted, all together. */
export interface Candidate {
  states: State[];
  /** The parameters to report, which are those of one function. */
  shown: Parameter[];
  /** The names of the functions. */
  names: string[];
  isProtected: boolean;
  /** Whether other files may call one of the functions. */
  isShared: boolean;
  /** Whether its calls on `this` may reach another file's override. */
  isOverridable: boolean;
  /** Where `map` or the like fills one of the parameters by accident. */
  overwritten?: { calledBy: string; line: number; param: string; value: string };
}
