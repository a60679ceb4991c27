// A build strips the types from the compiler's output, but an ejected file has to pass the type checker.
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { privateParamsOf } from "../../syntax/names";
import type { Snapshot } from "./snapshot";

type Types = typeof babel.types;
type Param = t.Identifier | t.RestElement | t.ObjectPattern | t.ArrayPattern;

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

/** As the helper does that a method of an object literal passes through. */
function returnsItsArgument(types: Types, fn: t.Function): boolean {
  if (fn.type !== "FunctionDeclaration" || fn.params.length !== 1 || fn.params[0].type !== "Identifier") return false;
  const last = fn.body.body.at(-1);
  return types.isReturnStatement(last) && types.isIdentifier(last.argument, { name: fn.params[0].name });
}

/** The type of `this` in a member of a class. */
function typeOfThis(types: Types, path: babel.NodePath): t.TSType {
  const member = path.findParent((each) => each.parentPath?.isClassBody() || each.isObjectMethod());
  const { id, typeParameters } = (member?.parentPath?.parent ?? {}) as Partial<t.ClassDeclaration>;
  if (!id || member!.isObjectMethod()) return types.tsAnyKeyword();
  if (Reflect.get(member!.node, "static")) return types.tsTypeQuery(types.identifier(id.name));
  // A type parameter's name is a string in Babel 7, and a node in Babel 8.
  const names = (typeParameters as t.TSTypeParameterDeclaration | null)?.params.map(
    ({ name }) => Object(name).name ?? name,
  );
  const typeArguments = names?.map((name) => types.tsTypeReference(types.identifier(name)));
  return types.tsTypeReference(
    types.identifier(id.name),
    typeArguments && types.tsTypeParameterInstantiation(typeArguments),
  );
}

/** After compiling: types what the compiler added, as `any` where the source does not say better. */
export function annotateAdditions({ types, template, traverse }: typeof babel, file: t.File, snapshot: Snapshot): void {
  const written = new Set([...snapshot.nodes.values()].map((node) => Reflect.get(node, "name")));
  const isAdded = (node: t.Node | null | undefined): node is t.Identifier =>
    types.isIdentifier(node) && !written.has(node.name);
  const helpers = new Set(
    file.program.body.map((node) => types.isFunctionDeclaration(node) && isAdded(node.id) && node.id.name),
  );
  const isHelper = (node: t.Node): boolean => types.isIdentifier(node) && helpers.has(node.name);
  const annotate = (node: Param): void => {
    const any = types.tsAnyKeyword();
    node.typeAnnotation ??= types.tsTypeAnnotation(node.type === "RestElement" ? types.tsArrayType(any) : any);
  };
  const loosen = (path: babel.NodePath<t.Expression>): void => {
    if (!path.parentPath.isTSAsExpression())
      Reflect.set(path.container!, path.key!, types.tsAsExpression(path.node, types.tsAnyKeyword()));
  };

  traverse(file, {
    noScope: true,
    Function(path) {
      const { node, parent } = path;
      const isInner = isAdded(Reflect.get(node, "id")) || (types.isVariableDeclarator(parent) && isAdded(parent.id));
      for (const param of node.params) {
        const target = (param.type === "AssignmentPattern" ? param.left : param) as Param;
        const isPlaceholder =
          param.type === "AssignmentPattern" &&
          !snapshot.originalOf(param.right) &&
          types.isIdentifier(param.right, { name: "undefined" });
        if (isPlaceholder) param.right = types.tsNonNullExpression(param.right);
        const hasNoDefault = isPlaceholder || param === target;
        if (
          hasNoDefault &&
          (isInner || isPlaceholder || isAdded(target.type === "RestElement" ? target.argument : target))
        )
          annotate(target);
      }
      if (!isInner) return;
      if (path.parentPath.isProgram() && returnsItsArgument(types, node)) {
        const generic = template.statement.ast("function f<T>(value: T) {}", {
          plugins: ["typescript"],
        }) as t.FunctionDeclaration;
        node.typeParameters = generic.typeParameters;
        (node.params[0] as Param).typeAnnotation = (generic.params[0] as Param).typeAnnotation;
      }
      const outer = path.getFunctionParent()?.node;
      const type =
        outer?.async === node.async &&
        !!outer?.generator === !!node.generator &&
        (outer?.returnType as t.TSTypeAnnotation | null);
      if (type && type.typeAnnotation.type !== "TSTypePredicate") node.returnType ??= types.cloneNode(type);
    },
    ThisExpression(path) {
      const fn = path.findParent(
        (each) => (each.isFunction() && !each.isArrowFunctionExpression()) || each.isClassBody(),
      )?.node;
      if (
        !types.isFunction(fn) ||
        !isAdded(Reflect.get(fn, "id")) ||
        types.isIdentifier(fn.params[0], { name: "this" })
      )
        return;
      const typeAnnotation = types.tsTypeAnnotation(typeOfThis(types, path));
      fn.params.unshift({ ...types.identifier("this"), typeAnnotation });
    },
    VariableDeclarator({ node, parentPath }) {
      if (!node.init && isAdded(node.id) && !parentPath.parentPath!.isForXStatement()) annotate(node.id);
    },
    CallExpression: {
      exit(path) {
        const { callee, arguments: args } = path.node;
        if (types.matchesPattern(callee, "Reflect.apply") && !snapshot.originalOf(callee)) loosen(path);
        // A helper among the arguments marks a call that fills hidden positions.
        else if (args.some(isHelper) && !isAdded(callee)) loosen(path.get("callee") as babel.NodePath<t.Expression>);
      },
    },
    MemberExpression(path) {
      if (types.isIdentifier(path.node.object, { name: "globalThis" }) && !snapshot.originalOf(path.node.object))
        loosen(path.get("object"));
    },
  });
}
