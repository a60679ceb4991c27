import type * as t from "@babel/types";
import { keyOf } from "../../../analysis/keys";
import type { Scopes } from "../../../analysis/scopes";
import { isCall, isMember, isUseStrict, unwrap } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import type { Edit } from "../../../util/edits";
import { textOf } from "../rules/edits";
import type { Parameter, State } from "./model";
import { isBlank } from "./start-values";

/**
 * The edits that turn `seen = seen || new Set()` into a default. There are none unless that surely means the same:
 * `||` also replaces `null`, `0` and `""`, and a default does not.
 */
export function moveStartValue(code: string, scopes: Scopes, { params: [param], passes, hasSpread }: State): Edit[] {
  const { fn, id, binding, start } = param;
  const { body } = fn.node;
  if (!start?.statement || !isBlank(start.value) || hasSpread || id.optional) return [];
  const { statement, value, write } = start;
  // A function with a default cannot have its own "use strict".
  if (body.type !== "BlockStatement" || body.directives.some(isUseStrict)) return [];
  if (scopes.tree.parentOf(statement) !== body || /\/[/*]/.test(textOf(code, statement))) return [];
  if (binding.references[0].start! < statement.start! || scopes.assignmentsTo(binding).some((use) => use !== write))
    return [];

  // An earlier statement may call a hoisted function that reads the parameter, and the body may declare `Set`.
  let isDependent = false;
  for (const earlier of body.body.slice(0, body.body.indexOf(statement as t.Statement)))
    walk(earlier, (node) => void (isDependent ||= isCall(node)));
  walk(value, (node) => void (isDependent ||= scopes.bindingOf(node)?.scope !== undefined));
  if (isDependent || !passes.every(({ argument }) => isKeptByFallback(scopes, unwrap(argument), param))) return [];

  // Without its semicolon, the statement before could run on into the one after.
  const after = /^\s*/.exec(code.slice(statement.end!, body.end!))![0];
  if (/[([`+\-/<*]/.test(code[statement.end! + after.length]) && body.body[0] !== statement) return [];
  return [
    [id.end!, id.end!, ` = ${textOf(code, value)}`],
    [statement.start!, statement.end! + after.length, ""],
  ];
}

/** Whether `argument || start` is sure to equal `argument`: it is truthy, or else it is the start value itself. */
function isKeptByFallback(scopes: Scopes, argument: t.Node, { binding, start }: Parameter): boolean {
  const isOwn = (node: t.Node): boolean => scopes.bindingOf(node) === binding;
  const { type } = start!.value;
  if (isOwn(argument)) return true;
  if (argument.type === "BinaryExpression")
    return (
      type.endsWith("Literal") && argument.operator === "+" && isOwn(argument.left) && argument.right.type === type
    );
  if (type !== "ArrayExpression") return type === "NewExpression" && argument.type === type;
  const callee = isCall(argument) ? argument.callee : undefined;
  return argument.type === type || (isMember(callee) && keyOf(callee) === ".concat" && isOwn(callee.object));
}
