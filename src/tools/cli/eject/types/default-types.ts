import type * as t from "@babel/types";
import type { Param, Types } from "./ejected";

const ARITY_OF_COLLECTION: Record<string, number | undefined> = { Map: 2, WeakMap: 2, Set: 1, WeakSet: 1, Array: 1 };

/** The type that TypeScript gives a parameter with this default, where the text alone shows it. */
export function typeOfDefault(types: Types, value: t.Node, params: t.Node[]): t.TSType | undefined {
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
    case "ArrayExpression":
      return value.elements.length === 0 ? types.tsArrayType(types.tsAnyKeyword()) : undefined;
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
