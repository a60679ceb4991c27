import type * as t from "@babel/types";
import { readsArguments } from "../../analysis/environment";
import { keyOf } from "../../analysis/keys";
import type { Owner } from "../../analysis/model";
import type { Scopes } from "../../analysis/scopes";
import { isMember, patternNames } from "../../ast/nodes";
import { walk } from "../../ast/tree";
import type { PrivateParam } from "../../syntax/names";
import { memo } from "../../util/maps";
import type { Facts } from "./facts";
import type { Loss } from "./model";

/** The keys of the props that a component reads. `undefined` stands for a use that may read any. */
type ReadProps = Set<string | undefined>;

/** Checks the elements by which a component renders itself. */
export class Props {
  private readonly read = new Map<Owner, ReadProps>();

  constructor(private readonly facts: Facts) {}

  lostIn({ name, attributes }: t.JSXOpeningElement, callers: Owner[]): Loss[] {
    const { facts } = this;
    const owner = callers.find((caller) => facts.isOwnName(name, caller));
    if (!owner || readsArguments(owner)) return [];
    const read = memo(this.read, owner, () => readProps(facts.scopes, owner));

    return attributes.flatMap((node): Loss[] => {
      if (node.type !== "JSXAttribute" || node.name.type !== "JSXIdentifier") return [];
      const prop = node.name.name;
      if (prop === "key" || prop === "ref" || read.has(`.${prop}`)) return [];
      const used = owner.positionalParams.filter((param) => facts.usesState(node, owner, param));
      const namesake = used.find((param) => param.name === `#${prop}`);
      // `{...rest}` may hand a prop to some other component, though hardly one that is named after the parameter.
      const param = namesake ?? (read.has(undefined) ? undefined : used[0]);
      if (!param || (read.has(undefined) && mayComeFromProps(facts.scopes, owner, param))) return [];
      return [{ cause: "prop", node, owner, param, other: prop }];
    });
  }
}

function readProps(scopes: Scopes, { publicParams: [props] }: Owner): ReadProps {
  const { tree } = scopes;
  const isUsed = (id: t.Node): boolean => scopes.bindingOf(id)!.references.length > 0;
  const keysIn = (pattern: t.Node): (string | undefined)[] => {
    if (pattern.type === "AssignmentPattern") return keysIn(pattern.left);
    if (pattern.type === "ObjectPattern")
      return pattern.properties.filter((property) => patternNames(property).some(isUsed)).map(keyOf);
    const uses = scopes.bindingOf(pattern)?.references;
    return uses?.flatMap((use) => keysReadAt(use, tree.parentOf(use))) ?? [undefined];
  };
  const keysReadAt = (use: t.Node, parent: t.Node): (string | undefined)[] => {
    if (isMember(parent) && parent.object === use) return [keyOf(parent)];
    const isDestructured = parent.type === "VariableDeclarator" && parent.id.type === "ObjectPattern";
    return isDestructured ? keysIn(parent.id) : [undefined];
  };
  return new Set(props ? keysIn(props) : []);
}

/**
 * Whether the parameter may get its value from the props after all, by a default such as `#depth = depthOf(props)` or
 * by an assignment.
 */
function mayComeFromProps(scopes: Scopes, { node: fn }: Owner, { id, value }: PrivateParam): boolean {
  let usesParam = false;
  if (value) walk(value, (node) => void (usesParam ||= scopes.bindingOf(node)?.scope === fn));
  return usesParam || scopes.assignmentsTo(scopes.bindingOf(id)!).length > 0;
}
