import { keyOf } from "../../../../analysis/keys";
import type { Scopes } from "../../../../analysis/scopes";
import { walk } from "../../../../ast/tree";
import type { Loss } from "../../../../checks/lost-arguments/model";
import type { Edit } from "../../../../util/edits";
import { type Remedy, textOf } from "../edits";

/**
 * Turns `Tree({ node }, #depth = 0)` into `Tree({ node, depth = 0 })`. Nothing is suggested for typed props, whose type
 * would have to change too.
 */
export function useProp(code: string, scopes: Scopes, { owner, param, other: prop = "" }: Loss): Remedy[] {
  const [props, next] = owner.node.params;
  if (props.type !== "ObjectPattern" || props.typeAnnotation || next !== param.node) return [];
  if (owner.selfCalls.length + owner.offers.length > 0 || !/^[a-z_$][\w$]*$/i.test(prop)) return [];
  const unread = props.properties.find((property) => keyOf(property) === `.${prop}`);
  let isTaken = false;
  walk(owner.node, (node) => {
    const isUnread = unread && scopes.tree.contains(unread, node);
    isTaken ||= scopes.bindingOf(node)?.name === prop && !isUnread;
  });
  if (isTaken) return [];

  const declaration = param.value ? `${prop} = ${textOf(code, param.value)}` : prop;
  const last = props.properties.findLast(({ type }) => type !== "RestElement");
  let declare: Edit = [props.start! + 1, props.start! + 1, ` ${declaration}, `];
  if (last) declare = [last.end!, last.end!, `, ${declaration}`];
  if (unread) declare = [unread.start!, unread.end!, declaration];
  const uses = scopes.bindingOf(param.id)!.references.map((use): Edit => [use.start!, use.end!, prop]);
  const edits: Edit[] = [declare, [props.end!, param.node.end!, ""], ...uses];
  return [{ text: `Use the prop ${prop} in place of ${param.name}.`, edits }];
}
