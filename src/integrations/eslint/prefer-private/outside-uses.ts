import type * as t from "@babel/types";
import { callShapes } from "../../../analysis/call-shape";
import { targetOf } from "../../../analysis/identity";
import { keyOf } from "../../../analysis/keys";
import type { Owner } from "../../../analysis/model";
import type { Binding, Scopes } from "../../../analysis/scopes";
import { isAssigned, isCall, isMember, isMethod, withWrappers } from "../../../ast/nodes";
import { type CallbackUse, callbackUse } from "./callbacks";

/** Follows a function through the file, to learn how many arguments anything but its self-calls may pass. */
export class OutsideUses {
  /** Infinite where the function goes somewhere that cannot be followed. */
  mostArguments = 0;
  readonly callbacks: (CallbackUse & { node: t.Node })[] = [];
  /** Whether other files may reach it: as an export, a global or a public member. */
  isShared = false;

  private readonly seen = new Set<Binding | string>();
  private readonly selfCallees: Set<t.Node>;

  constructor(
    private readonly scopes: Scopes,
    { node, identity, selfCalls }: Owner,
  ) {
    this.selfCallees = new Set(selfCalls.map(({ callee }) => callee));
    for (const { binding } of identity.bindings) this.followBinding(binding);
    for (const { key } of identity.keys) this.followKey(key);
    if (node.type === "FunctionDeclaration") this.isShared ||= isExport(scopes.tree.parentOf(node));
    else if (!isMethod(node)) this.followValue(node);
  }

  private followBinding(binding: Binding): void {
    if (this.seen.has(binding)) return;
    this.seen.add(binding);
    const { scopes } = this;
    const isExported = (id: t.Node): boolean =>
      scopes.tree.climb(id, (node) => !node.type.startsWith("Variable") && node)!.type === "ExportNamedDeclaration";
    this.isShared ||= !binding.scope || scopes.isScriptTop(binding.scope) || binding.declarations.some(isExported);
    for (const reference of binding.references) this.followValue(reference);
  }

  /** Any member with this key may be the function. */
  private followKey(key: string): void {
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.isShared ||= key.startsWith(".");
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
    if (binding) this.followBinding(binding);
    else if (key) this.followKey(key);
    else this.passes(Infinity);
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
      const use = callbackUse(parent, value);
      if (use) this.callbacks.push({ ...use, node: expression });
      this.passes(use?.meant ?? Infinity);
    } else if (isExport(parent)) {
      this.isShared = true;
    } else if (/^(Logical|Conditional|Sequence)Expression$/.test(parent.type)) {
      this.followValue(parent);
    } else if (!isMember(parent) && !CANNOT_CALL.test(parent.type)) {
      this.passes(Infinity);
    }
  }

  private passes(count: number): void {
    this.mostArguments = Math.max(this.mostArguments, count);
  }
}

const CANNOT_CALL =
  /^(UnaryExpression|BinaryExpression|ExpressionStatement|IfStatement|TSDeclareFunction|TSQualifiedName)$/;

function isExport({ type }: t.Node): boolean {
  return type.startsWith("Export") || type === "TSExportAssignment";
}
