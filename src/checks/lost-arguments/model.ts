import type * as t from "@babel/types";
import type { Invocation } from "../../analysis/invocations";
import type { Owner } from "../../analysis/model";
import type { Cause } from "../../messages/warnings";
import type { PrivateParam } from "../../syntax/names";

/** A value that will not arrive. */
export interface Loss {
  cause: Cause;
  /** The argument or the JSX attribute. */
  node: t.Node;
  /** The function and the parameter that it is meant for. */
  owner: Owner;
  param: PrivateParam;
  /** The name of whatever else the message mentions: the calling function, a class, a wrapper or a prop. */
  other?: string;
  /** For a call through an alias: whether the alias can hold no other function. */
  isSure?: boolean;
  context?: CallInContext;
}

/** A value that will not arrive, before the cause is known. */
export type LostValue = Pick<Loss, "node" | "owner" | "param">;

export interface ReportedLoss extends Loss {
  message: string;
}

/** One reading of a call, and the functions that it is written in. */
export interface CallInContext {
  call: t.Node;
  invocation: Invocation;
  /** The functions with private parameters that it runs in, innermost first. */
  callers: Owner[];
}
