import type * as t from "@babel/types";
import type { Analysis } from "../../analysis";
import { type Invocation, invocationsOf } from "../../analysis/invocations";
import type { Owner } from "../../analysis/model";
import { offerersByCall, protectedNamesOf } from "../../analysis/offers";
import type { Scopes } from "../../analysis/scopes";
import type { Stability } from "../../analysis/stability";
import type { PrivateParam } from "../../syntax/names";
import { Members } from "./members";
import { Wrappers } from "./wrappers";

/**
 * What a file shows about the function that a call reaches. The warnings, `strict` and the lint rules all ask here.
 * The output never depends on it, because another file may replace any member at run time.
 */
export class Callees {
  readonly scopes: Scopes;
  readonly stability: Stability;
  readonly members: Members;
  readonly wrappers: Wrappers;
  private readonly owners: Map<t.Node | undefined, Owner>;
  private readonly offerers: Map<t.Node, Owner[]>;

  constructor(readonly analysis: Analysis) {
    const { scopes, stability, owners } = analysis;
    this.scopes = scopes;
    this.stability = stability;
    this.members = new Members(scopes, stability);
    this.wrappers = new Wrappers(scopes, stability, this.members);
    this.owners = new Map(owners.map((owner) => [owner.node, owner]));
    this.offerers = offerersByCall(owners);
  }

  /** The record of the function `node`, if it has private parameters. */
  ownerOf(node: t.Node | undefined): Owner | undefined {
    return this.owners.get(node);
  }

  /** Whether the file assigns to some `call`, `apply` or `bind`, so that `f.call(…)` need not call `f`. */
  mayBeOtherMethod({ form }: Invocation): boolean {
    return form !== "direct" && this.stability.assignmentsToKey(`.${form}`).length > 0;
  }

  /** The parameters of `callee` that get their argument from the offer of `call`, if `invocation` reaches it. */
  takenBy(callee: Owner, call: t.Node, invocation: Invocation): PrivateParam[] {
    const offerers = this.offerers.get(call);
    // `f.bind(…)` offers its arguments to `bind`, and `setTimeout(f, …)` to `setTimeout`. Neither offers them to `f`.
    const isCalledNow =
      invocation.form !== "bind" && invocationsOf(call).some((each) => each.callee === invocation.callee);
    if (!offerers || !isCalledNow) return [];
    const names = new Set(offerers.flatMap(protectedNamesOf));
    return callee.positionalParams.filter(({ name, isProtected }) => isProtected && names.has(name));
  }
}
