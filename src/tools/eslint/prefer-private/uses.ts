import type * as t from "@babel/types";
import { type CallbackUse, callbackUse } from "../../../analysis/callbacks";
import { targetOf } from "../../../analysis/identity";
import { dottedName, keyOf } from "../../../analysis/keys";
import type { Binding, Scopes } from "../../../analysis/scopes";
import { isAssigned, isCall, isMember, isMethod, unwrap, withParentheses } from "../../../ast/nodes";
import type { KnownObject } from "../../../checks/callees/members";
import { callOf, type FileIndex } from "./file-index";
import type { Callee, InvocationAt } from "./model";

/** Follows a callee through the file, to learn what may be passed to it. */
export class Uses {
  /** The calls that are written with its own name or key. */
  readonly calls: InvocationAt[] = [];
  /**
   * The most arguments that it may get in any other way, such as through an alias. This is `Infinity` if it goes
   * somewhere that cannot be followed.
   */
  mostArguments = 0;
  readonly callbacks: (CallbackUse & { node: t.Node })[] = [];
  /** Whether other files may reach it: as an export, a global or a public member. */
  isShared = false;
  isLengthRead = false;

  private readonly seen = new Set<Binding | t.Node | string>();
  private readonly ownNames: Set<Binding | string | undefined>;
  private readonly scopes: Scopes;

  constructor(
    private readonly index: FileIndex,
    { functions }: Callee,
  ) {
    this.scopes = index.scopes;
    const ownNames = functions.flatMap(({ identity }) => identity.ownNames).filter(({ kind }) => kind === "direct");
    this.ownNames = new Set(ownNames.map(({ binding, spelling }) => binding ?? spelling));
    for (const { node, identity } of functions) {
      for (const { binding } of identity.bindings) this.followBinding(binding);
      for (const { definition } of identity.keys) this.followTarget(definition);
      if (node.type === "FunctionDeclaration") this.isShared ||= isExport(this.scopes.tree.parentOf(node));
      else if (!isMethod(node)) this.followValue(node);
    }
  }

  private followBinding(binding: Binding): void {
    if (this.seen.has(binding)) return;
    this.seen.add(binding);
    const { scopes } = this;
    const { name, scope, declarations, references } = binding;
    const isExported = (id: t.Node): boolean =>
      scopes.tree.climb(id, (node) => !/^(Variable|FunctionDeclaration)/.test(node.type) && node)!.type ===
      "ExportNamedDeclaration";
    const isGlobal = !scope || (scopes.isScriptTop(scope) && !this.index.isCommonJs);
    const exported = declarations.some(isExported);
    this.isShared ||= isGlobal || exported;
    // A global can also be called as `window.f(…)`, and the export of a namespace as `Namespace.f(…)`.
    if (isGlobal || (exported && scope !== scopes.program)) this.followKey(`.${name}`);
    for (const reference of references) this.followValue(reference);
  }

  /** Follows every member with this key, since any of them may be the function. */
  private followKey(key: string, definition?: t.Node): void {
    const { tree } = this.scopes;
    // Two classes' `#m` have nothing to do with each other.
    const meaningAt = (node?: t.Node) =>
      (node && key.startsWith("#") && this.index.members.privateMember(node, key)) || key;
    const meaning = meaningAt(definition);
    if (this.seen.has(meaning)) return;
    this.seen.add(meaning);
    for (const node of this.index.byKey.get(key) ?? []) {
      if (meaningAt(node) !== meaning) continue;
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
    this.followKey(key, target);
    if (!key.startsWith(".")) return;
    if (!isMember(target)) this.followHolder(this.scopes.tree.parentOf(target));
    // After `api.m = …` it may be called as `api[name](…)`, and after `A.prototype.m = …` as `this[name](…)`.
    else this.followComputed(this.scopes.bindingOf(unwrap(target.object)));
  }

  /**
   * Follows the ways in which an object or class hands out the function without naming it, such as `this[node.type](…)`
   * and `register({ f })`.
   */
  private followHolder(holder: t.Node): void {
    if (this.seen.has(holder)) return;
    this.seen.add(holder);
    const { scopes } = this;
    const { tree } = scopes;
    const value = withParentheses(tree, holder);
    const user = tree.parentOf(value);
    if (isCall(user) && !dottedName(user.callee)?.startsWith("Object.")) return this.passes(Infinity);

    // A base class may call a method that only its subclasses have.
    const own = { holder: (holder.type === "ClassBody" ? user : holder) as KnownObject["holder"], isStatic: false };
    for (const { holder } of this.index.members.ancestry(own)) this.followComputed(holder);
    const variable = scopes.bindingOf(targetOf(user, value) ?? holder);
    if (variable) this.followComputed(variable);
  }

  private followComputed(holder: Binding | t.Node | undefined): void {
    this.passes(this.index.mostPassedByComputedKey(holder));
  }

  private followValue(expression: t.Node): void {
    const { tree } = this.scopes;
    if (isAssigned(tree, expression)) return;
    const value = withParentheses(tree, expression);
    const parent = tree.parentOf(value);

    const { call: user, invocation } = callOf(tree, expression) ?? {};
    if (user && invocation) {
      // A bound function is the same function with its first positions filled.
      if (invocation.form === "bind" && invocation.isExact && invocation.written.length === 0)
        return this.followValue(user);
      const isCalled = isCall(user) && invocation.form !== "bind";
      if (isCalled && this.ownNames.has(this.scopes.bindingOf(expression) ?? keyOf(expression)))
        return void this.calls.push({ call: user, invocation });
      return this.passes(invocation.isExact && invocation.form !== "bind" ? invocation.written.length : Infinity);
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
    } else if (keyOf(parent) === ".length") {
      this.isLengthRead = true;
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

function isExport({ type }: t.Node): boolean {
  return type.startsWith("Export") || type === "TSExportAssignment";
}
