import type * as t from "@babel/types";
import type { Owner, SelfCall } from "../analysis/model";
import type { Binding } from "../analysis/scopes";
import type { Company } from "./company";
import type { Options } from "../options";
import type { PrivateParam } from "../syntax/names";

/** Every decision about how one function is compiled. */
export interface Plan {
  owner: Owner;
  variables: Map<PrivateParam, Binding>;
  /** A function that never calls itself needs no wrapper: its private parameters become local variables. */
  isInline: boolean;
  isStrict: boolean;
  isInStrictCode: boolean;
  /** The self-calls that stay calls. */
  calls: SelfCall[];
  loop: LoopPlan | undefined;
  dispatch: Dispatch | undefined;
  /** Whether decorators would get at the method before anything but another decorator could record it. */
  registersByDecorator: boolean;
  /** The variables in calls on other receivers that can be read twice, as nothing assigns to them. */
  steadyNames: Set<t.Node>;
  /** An arrow shares the wrapper's `this` and `super`. */
  isInnerArrow: boolean;
  /** What the inner function must be handed. */
  passes: { this: boolean; arguments: boolean; newTarget: boolean };
  /** A generator whose parameters have effects, which must happen at the call and not at the first `next()`. */
  bindsEagerly: boolean;
  /** Whether its wrapper stays a generator, and so has to start the inner one from a parameter's default. */
  startsInDefault: boolean;
  /** Constant defaults that only an outside call needs, so the wrapper passes them and nothing tests for them. */
  wrapperDefaults: Set<PrivateParam>;
  /** With `hoist`, the statement that the inner function goes before. */
  hoistBefore: t.Node | undefined;
}

export type Settings = Required<Options> & Company;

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
  /** In a function that will become a state machine, the statements whose `finally` block holds a jump. */
  abandonedTries: Set<t.TryStatement>;
}

/** How a call on another receiver finds out that it has reached this function. */
export interface Dispatch {
  /** "private": the key says so. "single": there is one function object. "set": one for each evaluation. */
  recognises: "private" | "single" | "set";
  /** Whether a call may have to enter through the receiver's own wrapper, and not this closure's inner function. */
  usesToken: boolean;
  /** With "set": whether each evaluation also keeps its own function in a variable, and calls on that skip the token. */
  remembersOwn: boolean;
}
