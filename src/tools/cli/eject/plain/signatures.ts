// What TypeScript has to be told about the new parameters.
import type * as t from "@babel/types";
import type { Owner } from "../../../../analysis/model";
import type { PrivateParam } from "../../../../syntax/names";
import { loadBabel, loadGenerator } from "../../../compile/load-babel";
import { overloadsOf } from "../../../typescript/view/overloads";
import { copy, rangeOf } from "../../../typescript/view/rewriter";
import { typeOfDefault } from "../types/default-types";
import { annotatedType, holds, typeParameterNames } from "../types/ejected";
import type { Draft } from "./draft";

/**
 * A parameter's type as it can be written in `signature`, which may lack the type parameters of the function itself.
 */
export function typeTextOf(draft: Draft, { node: fn }: Owner, { id, value }: PrivateParam, signature = fn): string {
  const type = annotatedType(id.typeAnnotation) ?? (value && typeOfDefault(loadBabel().types, value, fn.params));
  const missing = typeParameterNames(fn).filter((name) => !typeParameterNames(signature).includes(name));
  const isOutOfReach = (node: t.Node): boolean =>
    node.type === "TSTypeQuery" || (node.type === "Identifier" && missing.includes(node.name));
  if (!type || holds(type, isOutOfReach)) return "any";
  return type.loc ? draft.textOf(type) : loadGenerator()(type);
}

/** Callers see only the overloads, and the function itself is one of its callers. */
export function extendOverloads(draft: Draft, owner: Owner, names: string[]): void {
  const { source, edits, text } = draft;
  for (const overload of overloadsOf(draft.tree, owner) as t.Function[]) {
    const params = overload.params.filter((param) => !(param.type === "Identifier" && param.name === "this"));
    // In any other overload, the new parameters would stand in the positions of public ones.
    if (params.length !== owner.publicParams.length || params.at(-1)?.type === "RestElement") continue;
    const added = owner.positionalParams.map((param, index) => {
      const isTaken = params.some((each) => each.type === "Identifier" && each.name === names[index]);
      return `${isTaken ? "_" : ""}${names[index]}?: ${typeTextOf(draft, owner, param, overload)}`;
    });
    const last = overload.params.at(-1);
    const head =
      overload.typeParameters ?? ("key" in overload ? overload.key : (overload as t.FunctionDeclaration).id!);
    const opening = text.indexOf("(", source.nextToken(head.end!));
    const anchor = last ? rangeOf(last) : { start: opening, end: opening + 1 };
    edits.replace(anchor, copy(anchor.start, anchor.end), last ? ", " : "", added.join(", "));
  }
}
