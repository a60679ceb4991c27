import type * as t from "@babel/types";
import { callShapes } from "../../../analysis/call-shape";
import { targetOf } from "../../../analysis/identity";
import { dottedName, keyOf } from "../../../analysis/keys";
import type { Owner } from "../../../analysis/model";
import type { Binding, Scopes } from "../../../analysis/scopes";
import { isAssigned, isCall, isMember, isMethod, unwrap, withWrappers } from "../../../ast/nodes";
import type { Tree } from "../../../ast/tree";
import { type CallbackUse, callbackUse } from "./callbacks";

/** Follows a function through the file, to learn how many arguments anything but its self-calls may pass. */
export class OutsideUses {
  /** Infinite where the function goes somewhere that cannot be followed. */
  mostArguments = 0;
  readonly callbacks: (CallbackUse & { node: t.Node })[] = [];
  /** Whether other files may reach it: as an export, a global or a public member. */
  isShared = false;

  private readonly seen = new Set<Binding | t.Node | string>();
  private readonly selfCallees: Set<t.Node>;

  constructor(
    private readonly scopes: Scopes,
    { node, identity, selfCalls }: Owner,
  ) {
    this.selfCallees = new Set(selfCalls.map(({ callee }) => callee));
    for (const { binding } of identity.bindings) this.followBinding(binding);
    for (const { site } of identity.keys) this.followTarget(site);
    if (node.type === "FunctionDeclaration") this.isShared ||= isExport(scopes.tree.parentOf(node));
    else if (!isMethod(node)) this.followValue(node);
  }

  private followBinding(binding: Binding): void {
    if (this.seen.has(binding)) return;
    this.seen.add(binding);
    const { scopes } = this;
    const { name, scope, declarations, references } = binding;
    const isExported = (id: t.Node): boolean =>
      scopes.tree.climb(id, (node) => !/^(Variable|FunctionDeclaration)/.test(node.type) && node)!.type ===
      "ExportNamedDeclaration";
    const isGlobal = !scope || scopes.isScriptTop(scope);
    const exported = declarations.some(isExported);
    this.isShared ||= isGlobal || exported;
    // `window.f(…)` and `Namespace.f(…)`
    if (isGlobal || (exported && scope !== scopes.program)) this.followKey(`.${name}`);
    for (const reference of references) this.followValue(reference);
  }

  /** Any member with this key may be the function. */
  private followKey(key: string): void {
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const { tree } = this.scopes;
    for (const node of tree.nodes) {
      if (keyOf(node) !== key) continue;
      if (isMember(node)) this.followValue(node);
      else if (node.type === "ObjectProperty" && tree.parentOf(node).type === "ObjectPattern")
        this.followTarget(node.value);
    }
  }

  private followTarget(target: t.Node): void {
    const binding = this.scopes.bindingOf(target);
    const key = keyOf(target);
    if (binding) return this.followBinding(binding);
    if (!key) return this.passes(Infinity);
    this.isShared ||= key.startsWith(".") && !("accessibility" in target && target.accessibility === "private");
    this.followKey(key);
    if (key.startsWith(".") && !isMember(target)) this.followHolder(this.scopes.tree.parentOf(target));
  }

  /** An object or class may give up the function without naming it: `this[node.type](…)`, `register({ f })`. */
  private followHolder(holder: t.Node): void {
    if (this.seen.has(holder)) return;
    this.seen.add(holder);
    const { scopes } = this;
    const { tree } = scopes;
    const value = withWrappers(tree, holder);
    const user = tree.parentOf(value);
    if (isCall(user) && !dottedName(user.callee)?.startsWith("Object.")) return this.passes(Infinity);

    const variable = scopes.bindingOf(targetOf(user, value) ?? holder);
    for (const node of tree.nodes) {
      if (!isMember(node) || keyOf(node) !== undefined) continue;
      // A top-level variable holds a symbol or some other fixed key.
      if (scopes.bindingOf(node.property)?.scope === scopes.program) continue;
      const object = unwrap(node.object);
      const isHolder =
        object.type === "ThisExpression"
          ? tree.contains(holder, node)
          : variable && scopes.bindingOf(object) === variable;
      if (isHolder && isCallee(tree, node)) this.followValue(node);
    }
  }

  private followValue(expression: t.Node): void {
    const { tree } = this.scopes;
    if (this.selfCallees.has(expression) || isAssigned(tree, expression)) return;
    const value = withWrappers(tree, expression);
    const parent = tree.parentOf(value);

    const user = isMember(parent) ? tree.parentOf(withWrappers(tree, parent)) : parent;
    const shape = callShapes(user).find(({ callee }) => callee === expression);
    if (shape) {
      // A bound function is the same function with its first positions filled.
      if (shape.form === "bind" && shape.isExact && shape.written.length === 0) return this.followValue(user);
      return this.passes(shape.isExact && shape.form !== "bind" ? shape.written.length : Infinity);
    }

    const target = targetOf(parent, value);
    if (target) {
      this.followTarget(target);
      if (parent.type === "AssignmentExpression") this.followValue(parent);
    } else if (isCall(parent)) {
      const use = callbackUse(this.scopes, parent, value);
      if (use) this.callbacks.push({ ...use, node: expression });
      this.passes(use?.meant ?? Infinity);
    } else if (isExport(parent)) {
      this.isShared = true;
    } else if (/^(Logical|Conditional|Sequence)Expression$/.test(parent.type)) {
      this.followValue(parent);
    } else if (isMember(parent) ? MAY_CALL.has(keyOf(parent)) : !CANNOT_CALL.test(parent.type)) {
      this.passes(Infinity);
    }
  }

  private passes(count: number): void {
    this.mostArguments = Math.max(this.mostArguments, count);
  }
}

/** Properties of a function through which it can be called. A computed one may be any of them. */
const MAY_CALL = new Set([".call", ".apply", ".bind", undefined]);

const CANNOT_CALL =
  /^(UnaryExpression|BinaryExpression|ExpressionStatement|IfStatement|TSDeclareFunction|TSQualifiedName)$/;

function isCallee(tree: Tree, expression: t.Node): boolean {
  const parent = tree.parentOf(withWrappers(tree, expression));
  const user = isMember(parent) ? tree.parentOf(withWrappers(tree, parent)) : parent;
  return callShapes(user).some(({ callee }) => callee === expression);
}

function isExport({ type }: t.Node): boolean {
  return type.startsWith("Export") || type === "TSExportAssignment";
}
