import type * as t from "@babel/types";
import { dottedName, keyOf } from "../../analysis/keys";
import { isAssigned, isCall, isMember, unwrap } from "../../ast/nodes";
import type { Tree } from "../../ast/tree";

/**
 * Code that may replace a member of `target` without assigning to it by name, such as `Object.assign(target, …)`. If
 * there is no `key`, it may replace any member.
 */
export interface Patch {
  target: t.Node;
  key: string | undefined;
}

const COPIES_MEMBERS = new Set(["Object.assign", "Object.defineProperties"]);
const SETS_MEMBER = /^(Object\.(defineProperty|setPrototypeOf)|Reflect\.(set|defineProperty|setPrototypeOf))$/;

export function findPatches(tree: Tree): Patch[] {
  return tree.nodes.flatMap((node): Patch[] => {
    if (isMember(node))
      return keyOf(node) === undefined && isAssigned(tree, node) ? [{ target: node.object, key: undefined }] : [];
    if (!isCall(node) || node.arguments.length < 2) return [];
    const [target, ...rest] = node.arguments.map(unwrap);
    const callee = dottedName(node.callee) ?? "";
    if (COPIES_MEMBERS.has(callee)) return rest.flatMap(keysOf).map((key) => ({ target, key }));
    // A call that gets an object and a string may replace the member of that name, as `spyOn(object, "m")` does.
    if (rest[0].type === "StringLiteral") return [{ target, key: `.${rest[0].value}` }];
    return SETS_MEMBER.test(callee) ? [{ target, key: undefined }] : [];
  });
}

function keysOf(source: t.Node): (string | undefined)[] {
  return source.type === "ObjectExpression" ? source.properties.map(keyOf) : [undefined];
}
