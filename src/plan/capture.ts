import type * as t from "@babel/types";
import { isStaticMember, keyOf, mayHaveAnyKey } from "../analysis/keys";
import type { Owner } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import {
  hasDecorators,
  hasParameterDecorators,
  isClass,
  isDecoratedClass,
  isField,
  isFunction,
  isMethod,
  isWith,
  statementsOf,
  unwrap,
  withParentheses,
} from "../ast/nodes";
import { isConstant } from "./defaults";
import { mayRepeat } from "./dispatch";
import type { Capture, Settings } from "./model";
import { holderOf, withExportAndLabels } from "./placement";

export function planCapture(scopes: Scopes, owner: Owner, { decorators, inject }: Settings): Capture {
  const { tree } = scopes;
  const { node: fn } = owner;
  const afterStatement = captureAfterStatement(scopes, owner, inject || mayRepeat(tree, fn));
  if (afterStatement) return afterStatement;
  if (!isMethod(fn)) return { from: fn.type === "FunctionDeclaration" ? "declaration" : "expression" };
  const holder = holderOf(tree, fn);
  const siblings = membersOf(holder);
  const rivals = siblings.slice(siblings.indexOf(fn) + 1).filter((other) => !isField(other) && mayReplace(other, fn));
  // A decorator may replace the method before any of our code runs, so our own innermost decorator has to record it.
  if (!isClass(holder)) return hasDecorators(fn) ? { from: "decorator" } : { from: "object", rivals };
  return { from: captureInClass(holder, fn, decorators), rivals };
}

/** The first code of a class that can see a method is a static field, but under standard decorators a decorator. */
function captureInClass(
  holder: t.Class,
  method: t.Node,
  decorators: Settings["decorators"],
): "class" | "decorator" | "decoratorOrClass" {
  if (!isDecoratedClass(holder) || decorators === "legacy") return "class";
  // No decorator but its own can reach a private method.
  if (method.type === "ClassPrivateMethod") return hasDecorators(method) ? "decorator" : "class";
  if (decorators === "standard") return "decorator";
  const members = holder.body.body;
  // Only legacy decorators can stand on a parameter.
  if (members.some(hasParameterDecorators)) return "class";
  // The standard decorator of another member cannot reach the method, except from a static member's initialiser.
  const mayReachMethod = [holder, method, ...members.filter(isStaticMember)].some(hasDecorators);
  return mayReachMethod ? "decoratorOrClass" : "class";
}

export function membersOf(holder: t.Node): t.Node[] {
  return isClass(holder) ? holder.body.body : (holder as t.ObjectExpression).properties;
}

function mayReplace(other: t.Node, member: t.Node): boolean {
  if (other === member || other.type === "TSDeclareMethod") return false;
  if (isStaticMember(other) !== isStaticMember(member) || (isField(other) && !other.static)) return false;
  return mayHaveAnyKey(other) || (keyOf(member) !== undefined && keyOf(other) === keyOf(member));
}

/**
 * Reads the method in the statement after its class or object, if that is safe. This is the first choice: the
 * definition stays as written, and a bundler can drop both statements if neither is used.
 */
function captureAfterStatement(
  scopes: Scopes,
  { node: fn, identity }: Owner,
  usesVariables: boolean,
): Capture | undefined {
  const { tree } = scopes;
  const [{ key, definition } = { key: "", definition: fn }] = identity.keys;
  if (!key.startsWith(".") || key === ".__proto__") return undefined;
  if (definition !== fn && (definition.type !== "ObjectProperty" || unwrap(definition.value) !== fn)) return undefined;
  const container = tree.parentOf(definition);
  const holder = container.type === "ClassBody" ? tree.parentOf(container) : container;
  if (isClass(holder) && !runsNoCode(scopes, holder)) return undefined;
  const siblings = membersOf(holder);
  const mayComeLater = (other: t.Node, index: number): boolean => index > position || isField(other);
  const position = siblings.indexOf(definition);
  if (
    hasDecorators(definition) ||
    siblings.some((other, index) => mayComeLater(other, index) && mayReplace(other, definition))
  )
    return undefined;

  const found = (declaration: t.Node, id: t.Node | null | undefined): Capture | undefined => {
    const statement = withExportAndLabels(tree, declaration);
    if (id?.type !== "Identifier" || !statementsOf(tree.parentOf(statement))) return undefined;
    if (tree.climb(statement, isWith)) return undefined;
    return {
      from: "statement",
      statement,
      holder: id.name,
      isOnPrototype: isClass(holder) && !isStaticMember(definition),
    };
  };
  if (holder.type === "ClassDeclaration") return found(holder, holder.id);
  // The recording statement may need variables that belong to one evaluation. Those of a class expression or an object
  // may be in a closure around it, where the next statement cannot reach them.
  if (usesVariables) return undefined;
  const declarator = tree.parentOf(withParentheses(tree, holder));
  if (declarator.type !== "VariableDeclarator") return undefined;
  const declaration = tree.parentOf(declarator) as t.VariableDeclaration;
  const isLast = declaration.declarations.at(-1) === declarator && !declaration.kind.endsWith("using");
  return isLast ? found(declaration, declarator.id) : undefined;
}

/** Whether defining the class runs no user code, which could call or replace a method before it is recorded. */
function runsNoCode(scopes: Scopes, holder: t.Class): boolean {
  const isQuiet = (member: t.Node): boolean => {
    if (isMethod(member)) return !hasParameterDecorators(member);
    if (!isField(member) || !member.static) return member.type !== "StaticBlock";
    return !member.value || isFunction(unwrap(member.value)) || isConstant(scopes, member.value);
  };
  return !isDecoratedClass(holder) && holder.body.body.every(isQuiet);
}
