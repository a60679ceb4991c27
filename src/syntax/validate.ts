import type * as t from "@babel/types";
import {
  enclosingPattern,
  hasDecorators,
  isClass,
  isFunction,
  isInsideFunction,
  isMethod,
  isTransparent,
  patternNames,
  withParentheses,
} from "../ast/nodes";
import type { Tree } from "../ast/tree";
import { type Diagnostic, diagnose } from "../messages/errors";
import { findClass, findParam, indexOfNode, visibleParams } from "./lookup";
import { type PrivateParam, privateNameOf, privateParamsOf, readPrivateParam } from "./names";
import { nearestName } from "./nearest-name";

/** Checks where each `#name` stands, and that each use has a declaration. */
export function validate(tree: Tree): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const node of tree.nodes) {
    const name = privateNameOf(node);
    let diagnostic: Diagnostic | undefined;
    if (name) diagnostic = checkName(tree, node, name);
    else if (isFunction(node)) diagnostic = checkParameterList(node);
    else if (node.type === "AwaitExpression" || node.type === "YieldExpression")
      diagnostic = checkSuspension(tree, node);
    if (diagnostic) diagnostics.push(diagnostic);
  }
  return diagnostics;
}

function checkParameterList(fn: t.Function): Diagnostic | undefined {
  const names = new Set<string>();
  let last: PrivateParam | undefined;
  let afterRest = false;
  for (const node of fn.params) {
    const param = readPrivateParam(node);
    if (last?.isStatic && !param?.isStatic) return diagnose(last.node, "StaticNotLast", last.name);
    if (param) {
      const { name } = param;
      if (isMethod(fn) && fn.kind !== "method") return diagnose(node, "PrivateInConstructorOrAccessor", name);
      if (afterRest && !param.isStatic) return diagnose(node, "PrivateWithRest");
      if (names.has(name)) return diagnose(node, "DuplicatePrivateParam", name);
      if (param.isStatic && param.isProtected) return diagnose(node, "MixedProtection", name);
      if (!param.isStatic && last && last.isProtected !== param.isProtected) {
        const [marked, plain] = param.isProtected ? [param, last] : [last, param];
        return diagnose(node, "MixedProtection", marked.name, plain.name);
      }
      if (param.isStatic && !param.value) return diagnose(node, "StaticNeedsValue", name);
      if (param.isProtected && node.loc && node.start === fn.start) {
        return diagnose(node, "MisplacedPrivateName", name, "bare");
      }
      if ([node, param.id].some(hasDecorators)) {
        return diagnose(param.id, "MisplacedPrivateName", name, "decorated");
      }
      names.add(name);
      last = param;
    } else if (node.type === "RestElement") {
      if (last) return diagnose(node, "PrivateWithRest");
      afterRest = true;
    } else if (last) {
      return diagnose(node, "PublicAfterPrivate", last.name);
    }
  }
  return undefined;
}

/**
 * Refuses `await` and `yield` in the value of a static parameter. It is computed outside the function, but it is
 * written among the parameters, where the grammar allows neither.
 */
function checkSuspension(tree: Tree, node: t.AwaitExpression | t.YieldExpression): Diagnostic | undefined {
  const part = tree.climb(node, (ancestor, child) => isInsideFunction(ancestor, child) && child);
  const param = part && readPrivateParam(part);
  const word = node.type === "AwaitExpression" ? "`await`" : "`yield`";
  return param?.isStatic ? diagnose(node, "StaticValueScope", param.name, word) : undefined;
}

/** Checks one `#name`: it must be a whole parameter, or a use of one in a place where a variable could stand. */
function checkName(tree: Tree, node: t.Node, name: string): Diagnostic | undefined {
  const pattern = enclosingPattern(tree, node);
  const container = tree.parentOf(pattern);
  if (isFunction(container) && indexOfNode(container.params, pattern) >= 0) {
    if (readPrivateParam(pattern)?.id === node) return undefined;
    if (pattern.type === "TSParameterProperty") return diagnose(node, "PrivateInConstructorOrAccessor", name);
    if (pattern.type === "RestElement" && pattern.argument === node) return diagnose(pattern, "PrivateWithRest");
    return diagnose(node, "PrivateInPattern", name);
  }

  const parent = tree.parentOf(node);
  // A shorthand property has the name twice, as key and as value. The value reports it.
  if (parent.type === "ObjectProperty" && parent.shorthand && parent.key === node) return undefined;

  const place = misplacement(tree, node, pattern);
  if (place) return diagnose(node, "MisplacedPrivateName", name, place);
  // A modifier shows that the name was meant as a declaration, in a list that lacks its `=>`.
  const isUse = (node as t.Identifier).name === name;
  return isUse && findParam(tree, node, name) ? undefined : explainUndeclared(tree, node, name);
}

const SIGNATURE = /^(TSDeclare(Function|Method)|TS\w*Signature\w*|TS(Function|Constructor)Type|FunctionTypeParam)$/;

/** The kind of place that `node` is in, if a private name may not stand there. It picks the error's wording. */
function misplacement(tree: Tree, node: t.Node, pattern: t.Node) {
  const parent = tree.parentOf(node);
  const container = tree.parentOf(pattern);
  const property = parent.type === "AssignmentPattern" && parent.left === node ? tree.parentOf(parent) : parent;
  const user = tree.parentOf(withParentheses(tree, node));
  const isKey = "key" in parent && parent.key === node;
  const isComputed = "computed" in parent && parent.computed;

  if (node.type === "JSXIdentifier") return "jsx";
  if (container.type === "VariableDeclarator" && container.id === pattern) return "declaration";
  if (container.type === "CatchClause" || /^Import\w*Specifier$/.test(parent.type)) return "declaration";
  if ((isFunction(parent) || isClass(parent)) && "id" in parent && parent.id === node) return "declaration";
  if (property.type === "ObjectProperty" && property.shorthand) return "shorthand";
  if (isKey) return isComputed ? undefined : "key";
  if ("label" in parent && parent.label === node) return "label";
  if (user.type === "UnaryExpression" && user.operator === "delete") return "delete";
  if (SIGNATURE.test(container.type)) return "signature";
  return isValuePosition(tree, node) ? undefined : "other";
}

/**
 * Whether the name stands for a value. In types, imports and exports, only `typeof #a` and an enum's initialiser do.
 */
function isValuePosition(tree: Tree, node: t.Node): boolean {
  const parent = tree.parentOf(node);
  switch (parent.type) {
    case "TSTypeQuery":
    case "TypeofTypeAnnotation":
      return true;
    case "TSQualifiedName":
    case "GenericTypeAnnotation":
      return isValuePosition(tree, parent);
    case "QualifiedTypeIdentifier":
      return parent.qualification === node && isValuePosition(tree, parent);
    case "TSEnumMember":
      return parent.initializer === node;
    default:
      return isTransparent(parent) || !/^(TS|Declare|Enum|Interface)|Type|Specifier$|^MetaProperty$/.test(parent.type);
  }
}

/** The error for a name that is not in scope, with the likeliest cause. */
function explainUndeclared(tree: Tree, node: t.Node, name: string): Diagnostic {
  const inScope: string[] = [];
  const staticParam = tree.climb(node, (ancestor, child) => {
    inScope.push(...visibleParams(ancestor, child).map((param) => param.name));
    const param = readPrivateParam(child);
    return isFunction(ancestor) && param?.isStatic && privateParamsOf(ancestor).some((p) => p.name === name) && param;
  });
  if (staticParam) return diagnose(node, "StaticValueScope", staticParam.name, name);
  if (findClass(tree, node, name))
    return diagnose(node, "UndeclaredPrivateParam", name, { suggestion: `this.${name}` });
  const isPublic = tree.climb(
    node,
    (ancestor, child) =>
      isInsideFunction(ancestor, child) && ancestor.params.flatMap(patternNames).some((id) => `#${id.name}` === name),
  );
  return diagnose(node, "UndeclaredPrivateParam", name, { isPublic, suggestion: nearestName(name, inScope) });
}
