import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import type { Param, Types } from "./default-types";
import type { Snapshot } from "../print";

/** Gives `any` to a parameter or variable that has no type. */
function annotate(types: Types, node: Param): void {
  const any = types.tsAnyKeyword();
  node.typeAnnotation ??= types.tsTypeAnnotation(node.type === "RestElement" ? types.tsArrayType(any) : any);
}

/** A helper that returns its one argument keeps that argument's type. Calls may leave out the arguments of others. */
function annotateHelper({ types, template }: typeof babel, helper: t.FunctionDeclaration): void {
  const params = helper.params as Param[];
  if (params.some((param) => param.typeAnnotation || !/^(?:Identifier|RestElement)$/.test(param.type))) return;
  const last = helper.body.body.at(-1);
  const name = params.length === 1 && params[0].type === "Identifier" && params[0].name;
  if (name && types.isReturnStatement(last) && types.isIdentifier(last.argument, { name })) {
    const generic = template.statement.ast(`function f<T>(${name}: T) {}`, { plugins: ["typescript"] });
    ({ typeParameters: helper.typeParameters, params: helper.params } = generic as t.FunctionDeclaration);
  } else {
    for (const param of params) if (param.type === "Identifier") param.optional = true;
  }
}

/** A function that calls itself needs its return type written out. */
function copyReturnType(types: Types, outer: t.Function, inner: t.Function): void {
  const type = outer.returnType as t.TSTypeAnnotation | null | undefined;
  const isSameKind = !outer.async === !inner.async && !outer.generator === !inner.generator;
  if (type && isSameKind && type.typeAnnotation.type !== "TSTypePredicate") inner.returnType ??= types.cloneNode(type);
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
export function annotateAdditions(core: typeof babel, file: t.File, snapshot: Snapshot): void {
  const { types, traverse } = core;
  const written = new Set([...snapshot.nodes()].map((node) => Reflect.get(node, "name")));
  const isAdded = (node: t.Node | null | undefined): node is t.Identifier =>
    types.isIdentifier(node) && !written.has(node.name);
  const helpers = new Set(
    file.program.body.map((node) => types.isFunctionDeclaration(node) && isAdded(node.id) && node.id.name),
  );
  const isHelper = (node: t.Node): boolean => types.isIdentifier(node) && helpers.has(node.name);
  const loosen = (path: babel.NodePath<t.Expression>): void => {
    if (!path.parentPath.isTSAsExpression())
      Reflect.set(path.container!, path.key!, types.tsAsExpression(path.node, types.tsAnyKeyword()));
  };

  traverse(file, {
    noScope: true,
    Function(path) {
      const { node, parent } = path;
      const isInner = isAdded(Reflect.get(node, "id")) || (types.isVariableDeclarator(parent) && isAdded(parent.id));
      const outer = isInner && path.getFunctionParent();
      if (outer) copyReturnType(types, outer.node, node);
      else if (isInner && node.type === "FunctionDeclaration") annotateHelper(core, node);
      for (const param of node.params) {
        if (param.type !== "AssignmentPattern") {
          if (isInner || isAdded(param.type === "RestElement" ? param.argument : param))
            annotate(types, param as Param);
        } else if (types.isIdentifier(param.right, { name: "undefined" }) && !snapshot.originalOf(param.right)) {
          // It stands for a default that has moved, and keeps the function's `length`.
          param.right = types.tsNonNullExpression(param.right);
          annotate(types, param.left as Param);
        }
      }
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
      if (!node.init && isAdded(node.id) && !parentPath.parentPath!.isForXStatement()) annotate(types, node.id);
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
