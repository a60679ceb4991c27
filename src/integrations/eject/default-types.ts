// A build strips the types from the compiler's output, but an ejected file has to pass the type checker.
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { privateParamsOf } from "../../syntax/names";

export type Types = typeof babel.types;
export type Param = t.Identifier | t.RestElement | t.ObjectPattern | t.ArrayPattern;

const ARITY_OF_COLLECTION: Record<string, number | undefined> = { Map: 2, WeakMap: 2, Set: 1, WeakSet: 1, Array: 1 };

/** The type that TypeScript gives a parameter with this default, where the text alone shows it. */
function typeOfDefault(types: Types, value: t.Node, params: t.Node[]): t.TSType | undefined {
  switch (value.type) {
    case "NumericLiteral":
      return types.tsNumberKeyword();
    case "BigIntLiteral":
      return types.tsBigIntKeyword();
    case "StringLiteral":
    case "TemplateLiteral":
      return types.tsStringKeyword();
    case "BooleanLiteral":
      return types.tsBooleanKeyword();
    case "UnaryExpression":
      return value.operator === "-" ? typeOfDefault(types, value.argument, params) : undefined;
    case "TSAsExpression":
      return types.isIdentifier(Reflect.get(value.typeAnnotation, "typeName"), { name: "const" })
        ? undefined
        : value.typeAnnotation;
    case "Identifier": {
      const param = params.find((each) => types.isIdentifier(each, { name: value.name })) as Param | undefined;
      return (param?.typeAnnotation as t.TSTypeAnnotation | undefined)?.typeAnnotation;
    }
    case "NewExpression": {
      if (value.callee.type !== "Identifier") return undefined;
      const given = (value.typeArguments ?? value.typeParameters)?.params as t.TSType[] | undefined;
      const arity = ARITY_OF_COLLECTION[value.callee.name];
      const typeArguments = given ?? (arity && Array.from({ length: arity }, () => types.tsAnyKeyword()));
      if (!typeArguments) return undefined;
      return types.tsTypeReference(
        types.identifier(value.callee.name),
        types.tsTypeParameterInstantiation(typeArguments),
      );
    }
  }
  return undefined;
}

/** Before compiling: writes out the types that defaults imply, since the compiler moves a default from its parameter. */
export function annotateDefaults(types: Types, program: t.Program): void {
  types.traverseFast(program, (fn) => {
    if (!types.isFunction(fn) || privateParamsOf(fn).length === 0) return;
    const statics = new Set<t.Node>(privateParamsOf(fn).flatMap(({ node, isStatic }) => (isStatic ? node : [])));
    if (statics.size === privateParamsOf(fn).length) return;
    for (const param of fn.params) {
      if (param.type !== "AssignmentPattern" || param.left.type !== "Identifier" || statics.has(param)) continue;
      const type = !param.left.typeAnnotation && typeOfDefault(types, param.right, fn.params);
      if (type) param.left.typeAnnotation = types.tsTypeAnnotation(types.cloneNode(type));
    }
  });
}
