import type * as t from "@babel/types";
import { type Invocation, invocationsOf } from "../analysis/invocations";
import type { Owner } from "../analysis/model";
import { offerersByCall, protectedNamesOf } from "../analysis/offers";
import type { PrivateParam } from "../syntax/names";

/** Which protected names each call in a file offers. */
export class OfferedNames {
  private readonly offerers: Map<t.Node, Owner[]>;

  constructor(owners: Owner[]) {
    this.offerers = offerersByCall(owners);
  }

  /** The parameters of `taker` that get their argument if it is the callee of `invocation`, one reading of `call`. */
  takenBy(taker: Owner, call: t.Node, { form, callee }: Invocation): PrivateParam[] {
    const offerers = this.offerers.get(call);
    // `f.bind(…)` offers its arguments to `bind`, and `setTimeout(f, …)` to `setTimeout`.
    if (!offerers || form === "bind" || !invocationsOf(call).some((invocation) => invocation.callee === callee))
      return [];
    const names = new Set(offerers.flatMap(protectedNamesOf));
    return taker.privateParams.filter(({ name, isProtected }) => isProtected && names.has(name));
  }
}
