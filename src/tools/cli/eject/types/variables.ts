// The variables that stand for parameters, and the assignments that stand for calls.
import type * as t from "@babel/types";
import { isClass, isFunction, isIdentifierNamed, unwrap } from "../../../../ast/nodes";
import { copyTree, type Tree, walk } from "../../../../ast/tree";
import { type Ejected, holds, targetOf, typeParameterNames, type Written } from "./ejected";

/** No assignment narrows these. */
const isFlat = (type: t.TSType | undefined): boolean =>
  /^TS(?:Number|String|BigInt|Any)Keyword$/.test(type?.type ?? "");

export function typeVariables(ejected: Ejected): void {
  const { tree } = ejected;
  const variables = new Map<t.Function, Map<string, Written>>(
    [...ejected.owners.keys()].map((owner) => [owner, new Map()]),
  );
  for (const node of tree.nodes) {
    const written = node.type === "Identifier" && ejected.writtenAt(node);
    if (written) variables.get(written.owner)!.set(node.name, written);
  }
  const writtenFor = (node: t.Node): Written | undefined =>
    node.type === "Identifier" && !node.loc
      ? tree.climb(node, (ancestor) => variables.get(ancestor as t.Function)?.get(node.name))
      : undefined;

  // A loop that goes on to another receiver keeps `this` in a variable, and no other object is of the type `this`.
  const ofThis = tree.nodes.flatMap((node) =>
    node.type === "VariableDeclarator" && node.init?.type === "ThisExpression" && ejected.isAddedName(node.id)
      ? node.id.name
      : [],
  );
  const holdsThis = (node: t.Node): boolean => node.type === "Identifier" && ofThis.includes(node.name);

  // A temporary is typed by the parameter that it is assigned to in the end.
  const temporaries = new Map<t.Node, Written>();
  for (const node of tree.nodes) {
    if (node.type !== "AssignmentExpression" || node.left.loc) continue;
    const written = writtenFor(node.left);
    const temporary = written && declarationBeside(ejected, node);
    if (temporary) temporaries.set(temporary, written);
    else if (written) fitTo(ejected, node.right, written);
    else if (node.left.type === "ArrayPattern" || holdsThis(node.left)) ejected.cast(node.right, "any");
  }
  for (const node of tree.nodes) {
    if (node.type !== "VariableDeclarator" || !ejected.isAdded(node)) continue;
    const written = ejected.writtenAt(node.id);
    if (temporaries.has(node)) fitTo(ejected, node.init!, temporaries.get(node)!);
    else if (written) typeAsParameter(ejected, node, written);
    else if (!node.id.loc) typeAdded(ejected, node);
  }
}

/** The declaration, in the same block, of the compiler's own variable that an assignment reads. */
function declarationBeside({ tree }: Ejected, { right }: t.AssignmentExpression): t.Node | undefined {
  if (right.type !== "Identifier" || right.loc) return undefined;
  const list = tree.climb(right, (node) =>
    node.type === "BlockStatement" ? node.body : node.type === "SwitchCase" && node.consequent,
  );
  return list
    ?.flatMap((statement) => (statement.type === "VariableDeclaration" ? statement.declarations : []))
    .find(({ id, init }) => init && isIdentifierNamed(id, right.name));
}

function declaredType(ejected: Ejected, { type, isOptional }: Written): t.TSType | undefined {
  return type && isOptional ? ejected.orUndefined(type) : type;
}

/**
 * An argument that has become an assignment may be `undefined` where there is a default, or of another instance of a
 * generic type. And without a cast it would narrow the parameter, which in a loop can make a type depend on itself.
 */
function fitTo(ejected: Ejected, value: t.Expression, written: Written): void {
  const type = declaredType(ejected, written);
  if (isIdentifierNamed(value, "undefined")) return ejected.tree.replace(value, ejected.nothing());
  if (followsLookUp(ejected, value)) return void ejected.cast(value, "any");
  const isDefined = /Literal$|^(?:Binary|Unary|Update)Expression$/.test(unwrap(value).type);
  if (isFlat(type) && (isDefined || !written.value)) return;
  const generics = typeParameterNames(written.owner);
  const isGeneric = type && holds(type, (node) => node.type === "Identifier" && generics.includes(node.name));
  const isPortable = type && !holds(type, (node) => node.type === "TSThisType" || node.type === "TSTypeQuery");
  ejected.cast(value, isPortable && (!isGeneric || holds(value, isFunction)) ? type : "any");
}

/** Whether the jump is made only if run time finds the running function. To TypeScript, the call may be to another. */
function followsLookUp(ejected: Ejected, value: t.Node): boolean {
  const comparesCallee = (node: t.Node): boolean =>
    node.type === "BinaryExpression" && ejected.isAdded(node) && !isIdentifierNamed(node.right, "undefined");
  return ejected.tree.someBetween(
    value,
    ejected.tree.climb(value, (node) => isFunction(node) && node)!,
    (node, child) => node.type === "IfStatement" && node.consequent === child && comparesCallee(node.test),
  );
}

function typeAsParameter(ejected: Ejected, node: t.VariableDeclarator, written: Written): void {
  const id = node.id as t.Identifier;
  const type = declaredType(ejected, written);
  const isOnlyInferred = !id.typeAnnotation && written.value === node.init;
  const isInferredAlike = isOnlyInferred && type?.type !== "TSBooleanKeyword" && type?.type !== "TSArrayType";
  if (type && !isInferredAlike) id.typeAnnotation = ejected.annotation(type);
  else if (!node.init || node.init.type === "NullLiteral") {
    ejected.loosened.add(id);
    id.typeAnnotation = ejected.annotation("any");
  }
  if (!node.init && written.isOptional) node.init = ejected.parse("undefined");
  ejected.tree.adopt(node);
  // A variable starts with the type of its first value, and a parameter with the whole of its type.
  if (!node.init) node.init = type ? ejected.nothing() : null;
  else if (type && id.typeAnnotation && !isFlat(type) && (node.init === written.value || !written.value)) {
    ejected.cast(node.init, type);
    if (written.value || written.isOptional) id.typeAnnotation = null;
  }
  if (written.isStatic) forgetLocalTypes(ejected, node, written.owner);
}

function forgetLocalTypes(ejected: Ejected, declarator: t.Node, owner: t.Function): void {
  const { tree } = ejected;
  tree.adopt(declarator);
  for (const type of localTypesIn(tree, declarator, owner, declarator)) tree.replace(type, ejected.type("any"));
}

/**
 * A static parameter's variable stands at `place`, outside the function and its class, where these types are unknown.
 */
export function localTypesIn(tree: Tree, root: t.Node, owner: t.Function, place: t.Node): t.Node[] {
  const local = new Set([
    ...typeParameterNames(owner),
    ...owner.params.map((param) => (targetOf(param) as t.Identifier).name),
  ]);
  tree.climb(owner, (node) => {
    if (!isClass(node) || (node !== place && tree.contains(node, place))) return;
    for (const name of typeParameterNames(node)) local.add(name);
    if (node.type === "ClassExpression" && node.id) local.add(node.id.name);
  });
  const isLocal = (node: t.Node): boolean => node.type === "Identifier" && local.has(node.name);
  const found: t.Node[] = [];
  walk(root, (node) => {
    const name =
      node.type === "TSTypeReference" ? node.typeName : node.type === "TSTypeQuery" ? node.exprName : undefined;
    if (node.type !== "TSThisType" && !(name && holds(name, isLocal))) return true;
    found.push(node);
    return false;
  });
  return found;
}

function typeAdded(ejected: Ejected, node: t.VariableDeclarator): void {
  const { id, init } = node;
  const { tree, types } = ejected;
  if (id.type === "ObjectPattern" && init) {
    // Parameters that are picked out of the arguments by their positions.
    const members = id.properties.flatMap((property) => {
      const written = property.type === "ObjectProperty" && ejected.writtenAt(targetOf(property.value));
      if (!written) return [];
      const member = types.tsPropertySignature(
        copyTree(property.key) as t.Expression,
        ejected.annotation(written.type ?? (written.value ? "never" : "any")),
      );
      return Object.assign(member, { optional: written.isOptional || !!written.value });
    });
    if (members.length > 0) ejected.cast(ejected.cast(init, "unknown"), types.tsTypeLiteral(members));
  } else if (id.type === "ArrayPattern" && id.elements[0]?.type === "AssignmentPattern") {
    // A default that has stayed one, so that a function in it gets its name.
    const type = ejected.writtenWith(id.elements[0].right)?.type;
    if (type) id.typeAnnotation = ejected.annotation(types.tsTupleType([ejected.orUndefined(type)]));
  } else if (ejected.isAddedName(id) && !tree.parentOf(tree.parentOf(node)).type.startsWith("For")) {
    const isRecord = (tree.parentOf(node) as t.VariableDeclaration).kind === "var";
    if (init && !isRecord) return;
    id.typeAnnotation ??= ejected.annotation("any");
    ejected.loosened.add(id);
  }
}
