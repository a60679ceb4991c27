import type * as t from "@babel/types";
import { targetOf } from "../../analysis/identity";
import { isStaticMember, keyOf } from "../../analysis/keys";
import type { Binding, Scopes } from "../../analysis/scopes";
import type { Stability } from "../../analysis/stability";
import {
  hasDecorators,
  isClass,
  isField,
  isFunction,
  isMember,
  isMethod,
  type Member,
  unwrap,
  withParentheses,
} from "../../ast/nodes";
import { memo } from "../../util/maps";
import { type OwnMembers, ownMembersOf } from "./own-members";
import { findPatches } from "./patches";

/**
 * An object whose members can be read from the source: an object literal, the instances of a class or, with `isStatic`,
 * the class itself.
 */
export interface KnownObject {
  holder: t.Class | t.ObjectExpression;
  isStatic: boolean;
}

/** Real classes have fewer ancestors. The limit keeps a very long chain of classes from taking quadratic time. */
const MOST_ANCESTORS = 32;

/** Finds the value that a variable or a member expression surely has. Where there is any doubt, it finds nothing. */
export class Members {
  private patchedKeys: Map<t.Node | undefined, Set<string | undefined>> | undefined;
  private readonly ownMembers = { static: new Map<t.Node, OwnMembers>(), own: new Map<t.Node, OwnMembers>() };

  constructor(
    private readonly scopes: Scopes,
    private readonly stability: Stability,
  ) {}

  /** The function, class, literal or `new` expression that `expression` always evaluates to. */
  valueOf(expression: t.Node, seen = new Set<t.Node>()): t.Node | undefined {
    const node = unwrap(expression);
    if (seen.has(node)) return undefined;
    seen.add(node);
    if (isMember(node)) {
      const member = this.memberAt(node, seen);
      return member && this.functionOf(member);
    }
    if (node.type !== "Identifier") return node;

    const binding = this.scopes.bindingOf(node);
    const value = binding && this.onlyValue(binding);
    // An alias such as `const g = f` is not followed, so `strict` rejects only calls by a function's own name. The
    // warnings follow aliases themselves.
    return value?.type === "Identifier" || isMember(value) ? undefined : value;
  }

  /** The expression or declaration that gives the variable its value, if it is never given another. */
  onlyValue(binding: Binding): t.Node | undefined {
    const { tree } = this.scopes;
    const write = this.stability.onlyWrite(binding);
    if (!write) return undefined;
    // A `var` starts out as the parameter of its name.
    const holder = tree.parentOf(binding.scope!);
    if (isFunction(holder) && this.scopes.declarationsOf(holder).has(binding.name)) return undefined;
    const parent = tree.parentOf(withParentheses(tree, write));
    if ((isFunction(parent) || isClass(parent)) && "id" in parent && parent.id === write) return parent;
    if (parent.type === "VariableDeclarator") return parent.init ? unwrap(parent.init) : undefined;
    return parent.type === "AssignmentExpression" && parent.operator === "=" ? unwrap(parent.right) : undefined;
  }

  /** The method, field or property that a member expression always reads. */
  memberAt(member: Member, seen = new Set<t.Node>()): t.Node | undefined {
    const key = keyOf(member);
    if (!key || this.stability.assignmentsToKey(key).length > 0) return undefined;
    let found: t.Node | undefined;
    if (key.startsWith("#")) {
      found = this.privateMember(member, key);
    } else {
      const object = this.objectOf(member.object, seen);
      found = object && this.find(object, key);
      if (object && found && this.mayBeReplaced(object, key, found)) return undefined;
    }
    return found && !hasDecorators(found) ? found : undefined;
  }

  /** The member that `x.#key` means at `use`. */
  privateMember(use: t.Node, key: string): t.Node | undefined {
    const { tree } = this.scopes;
    return tree.climb(use, (body) => {
      if (body.type !== "ClassBody") return undefined;
      const holder = tree.parentOf(body) as t.Class;
      const [own, statics] = [false, true].map((isStatic) => this.ownMembersOf({ holder, isStatic }).members.get(key));
      return own ?? statics;
    });
  }

  /** Whether the object may end up with something other than the member that was `found`. */
  private mayBeReplaced(start: KnownObject, key: string, found: t.Node): boolean {
    return [...this.ancestry(start)].some((object) => {
      const patched = this.patchedKeysOf(object.holder);
      if (patched?.has(key) || patched?.has(undefined)) return true;
      if (object.isStatic) return false;
      // A base class's field hides a method, and a constructor may return another object.
      const { fields, returnsOtherObject } = this.ownMembersOf(object);
      return returnsOtherObject || (fields.has(key) && !isField(found));
    });
  }

  private patchedKeysOf(holder: t.Node): Set<string | undefined> | undefined {
    if (!this.patchedKeys) {
      // The map is stored before it is filled, because finding the target of a patch may lead back to this method.
      const patchedKeys = (this.patchedKeys = new Map());
      for (const { target, key } of findPatches(this.scopes.tree)) {
        const patchedObject = isMember(target) && keyOf(target) === ".prototype" ? target.object : target;
        const patched = this.objectOf(patchedObject)?.holder;
        patchedKeys.set(patched, (patchedKeys.get(patched) ?? new Set()).add(key));
      }
    }
    return this.patchedKeys.get(holder);
  }

  private ownMembersOf({ holder, isStatic }: KnownObject): OwnMembers {
    return memo(this.ownMembers[isStatic ? "static" : "own"], holder, () => ownMembersOf(holder, isStatic));
  }

  /** The literal, class or instance of a class that `expression` is, if the file shows it. */
  objectOf(expression: t.Node, seen = new Set<t.Node>()): KnownObject | undefined {
    const node = unwrap(expression);
    if (node.type === "ThisExpression" || node.type === "Super") {
      const object = this.objectHolding(this.scopes.thisScope(node));
      return node.type === "Super" ? object && this.parentOf(object) : object;
    }
    const value = this.valueOf(node, seen);
    if (value?.type === "ObjectExpression") return { holder: value, isStatic: false };
    const made = value?.type === "NewExpression" ? this.valueOf(value.callee, seen) : value;
    return isClass(made) && !hasDecorators(made) ? { holder: made, isStatic: made === value } : undefined;
  }

  /** The object that a method, field, static block or property's function is a member of. */
  objectHolding(node: t.Node): KnownObject | undefined {
    const { tree } = this.scopes;
    if (node.type === "Program") return undefined;
    const value = withParentheses(tree, node);
    const member = node.type === "FunctionExpression" ? targetOf(tree.parentOf(value), value) : node;
    const container = member && tree.parentOf(member);
    if (container?.type === "ObjectExpression") return { holder: container, isStatic: false };
    if (container?.type !== "ClassBody") return undefined;
    const isStatic = member!.type === "StaticBlock" || isStaticMember(member!);
    return { holder: tree.parentOf(container) as t.Class, isStatic };
  }

  parentOf({ holder, isStatic }: KnownObject): KnownObject | undefined {
    const parent = isClass(holder) && holder.superClass ? this.valueOf(holder.superClass) : undefined;
    return isClass(parent) ? { holder: parent, isStatic } : undefined;
  }

  /** The member with this key, own or inherited from a class in the same file. */
  find(start: KnownObject, key: string): t.Node | undefined {
    for (const object of this.ancestry(start)) {
      const { members, isOpen } = this.ownMembersOf(object);
      if (isOpen || members.has(key)) return members.get(key);
    }
    return undefined;
  }

  /** Each class member with a function that overrides another in the file. */
  overrides(): { member: t.Node; mine: t.Function; theirs: t.Function }[] {
    const classMembers = this.scopes.tree.nodes.flatMap((node) => (node.type === "ClassBody" ? node.body : []));
    return classMembers.flatMap((member) => {
      const [key, mine] = [keyOf(member), this.functionOf(member)];
      if (!mine || !key?.startsWith(".")) return [];
      const parent = this.parentOf(this.objectHolding(member)!);
      const overridden = parent && this.find(parent, key);
      const theirs = overridden && this.functionOf(overridden);
      return theirs ? { member, mine, theirs } : [];
    });
  }

  /** The object and those that it inherits from, nearest first. */
  *ancestry(start: KnownObject): Generator<KnownObject> {
    const seen = new Set<t.Node>();
    for (
      let object: KnownObject | undefined = start;
      object && !seen.has(object.holder);
      object = this.parentOf(object)
    ) {
      seen.add(object.holder);
      yield object;
      if (seen.size === MOST_ANCESTORS) return;
    }
  }

  functionOf(member: t.Node): t.Function | undefined {
    if (isMethod(member)) return member.kind === "method" ? member : undefined;
    const value = (isField(member) || member.type === "ObjectProperty") && member.value && unwrap(member.value);
    return value && isFunction(value) ? value : undefined;
  }
}
