import type * as t from "@babel/types";
import { hasDecorators, isClass, isField, isFunction, isMember, isMethod, unwrap, withWrappers } from "../ast/nodes";
import { findClass } from "../syntax/lookup";
import { walkOwnCode } from "./declarations";
import { targetOf } from "./identity";
import { isStaticMember, keyOf, mayHaveAnyKey } from "./keys";
import { findPatches, type Patch } from "./patches";
import { append, type Scopes } from "./scopes";
import type { Stability } from "./stability";

/** An object whose members can be read from the source: a literal, a class, or a class's instances. */
export interface Shape {
  holder: t.Class | t.ObjectExpression;
  isStatic: boolean;
}

function isTypeOnly(member: t.Node): boolean {
  return member.type === "TSDeclareMethod" || ("declare" in member && member.declare === true);
}

function returnsOtherObject(member: t.Node): boolean {
  if (member.type !== "ClassMethod" || member.kind !== "constructor") return false;
  let returns = false;
  walkOwnCode(member.body, (node) => (returns ||= node.type === "ReturnStatement" && !!node.argument));
  return returns;
}

/** Finds the function that a callee surely is. Where there is doubt it finds nothing. */
export class Members {
  private patches: Map<t.Node | undefined, Patch[]> | undefined;

  constructor(
    private readonly scopes: Scopes,
    private readonly stability: Stability,
  ) {}

  /** The function, class, literal or `new` expression that `expression` always evaluates to. */
  valueOf(expression: t.Node, seen = new Set<t.Node>()): t.Node | undefined {
    const node = unwrap(expression);
    if (seen.has(node)) return undefined;
    seen.add(node);
    if (isMember(node)) return this.memberValue(node, seen);
    if (node.type !== "Identifier") return node;

    const { tree } = this.scopes;
    const binding = this.scopes.bindingOf(node);
    const write = binding && this.stability.onlyWrite(binding);
    if (!write) return undefined;
    // A `var` starts out as the parameter of its name.
    const holder = tree.parentOf(binding.scope!);
    if (isFunction(holder) && this.scopes.declarationsOf(holder).has(node.name)) return undefined;
    const parent = tree.parentOf(withWrappers(tree, write));
    if ((isFunction(parent) || isClass(parent)) && "id" in parent && parent.id === write) return parent;
    let value: t.Node | null | undefined;
    if (parent.type === "VariableDeclarator") value = parent.init;
    else if (parent.type === "AssignmentExpression" && parent.operator === "=") value = parent.right;
    // Only one step: what an alias of a function is called with is the alias's business.
    return value && unwrap(value).type !== "Identifier" && !isMember(unwrap(value)) ? unwrap(value) : undefined;
  }

  private memberValue(member: t.MemberExpression | t.OptionalMemberExpression, seen: Set<t.Node>): t.Node | undefined {
    const { tree } = this.scopes;
    const key = keyOf(member);
    if (!key || this.stability.assignmentsToKey(key).length > 0) return undefined;
    let found: t.Node | undefined;
    if (key.startsWith("#")) {
      found = findClass(tree, member, key)?.body.find((each) => keyOf(each) === key && each.type !== "TSDeclareMethod");
    } else {
      const shape = this.shapeOf(member.object, seen);
      found = shape && this.find(shape, key);
      if (shape && found && this.mayBeReplaced(shape, key, found)) return undefined;
    }
    return found && !hasDecorators(found) ? this.functionOf(found) : undefined;
  }

  /** Whether the object may end up with something other than the member that was `found`. */
  private mayBeReplaced(start: Shape, key: string, found: t.Node): boolean {
    return this.ancestry(start).some(({ holder, isStatic }) => {
      if (this.patchesOf(holder).some((patch) => (patch.key ?? key) === key)) return true;
      if (!isClass(holder) || isStatic) return false;
      // A base class's field hides a method, and a constructor may return another object.
      const hides = (member: t.Node): boolean =>
        isField(member) && !isField(found) && !member.static && keyOf(member) === key && !isTypeOnly(member);
      return holder.body.body.some((member) => hides(member) || returnsOtherObject(member));
    });
  }

  private patchesOf(holder: t.Node): Patch[] {
    if (!this.patches) {
      // Set first, as finding a target may lead back here.
      const patches = (this.patches = new Map());
      for (const patch of findPatches(this.scopes.tree)) {
        const { target } = patch;
        const object = isMember(target) && keyOf(target) === ".prototype" ? target.object : target;
        append(patches, this.shapeOf(object, new Set())?.holder, patch);
      }
    }
    return this.patches.get(holder) ?? [];
  }

  private shapeOf(expression: t.Node, seen: Set<t.Node>): Shape | undefined {
    const node = unwrap(expression);
    if (node.type === "ThisExpression" || node.type === "Super") {
      const shape = this.shapeHolding(this.scopes.thisOwner(node));
      return node.type === "Super" ? shape && this.parentOf(shape) : shape;
    }
    const value = this.valueOf(node, seen);
    if (value?.type === "ObjectExpression") return { holder: value, isStatic: false };
    const made = value?.type === "NewExpression" ? this.valueOf(value.callee, seen) : value;
    return isClass(made) && !hasDecorators(made) ? { holder: made, isStatic: made === value } : undefined;
  }

  /** The shape that a method, field, static block or property's function is a member of. */
  shapeHolding(node: t.Node): Shape | undefined {
    const { tree } = this.scopes;
    if (node.type === "Program") return undefined;
    const value = withWrappers(tree, node);
    const member = node.type === "FunctionExpression" ? targetOf(tree.parentOf(value), value) : node;
    const container = member && tree.parentOf(member);
    if (container?.type === "ObjectExpression") return { holder: container, isStatic: false };
    if (container?.type !== "ClassBody") return undefined;
    const isStatic = member!.type === "StaticBlock" || isStaticMember(member!);
    return { holder: tree.parentOf(container) as t.Class, isStatic };
  }

  parentOf({ holder, isStatic }: Shape): Shape | undefined {
    const parent = isClass(holder) && holder.superClass ? this.valueOf(holder.superClass) : undefined;
    return isClass(parent) ? { holder: parent, isStatic } : undefined;
  }

  /** The member with this key, own or inherited from a class in the same file. */
  find(start: Shape, key: string): t.Node | undefined {
    for (const { holder, isStatic } of this.ancestry(start)) {
      const members: t.Node[] = isClass(holder) ? holder.body.body : holder.properties;
      // Fields are defined after all methods.
      const inOrder = [...members.filter((member) => !isField(member)), ...members.filter(isField)];
      for (const member of inOrder.reverse()) {
        if (isStaticMember(member) !== isStatic || isTypeOnly(member)) continue;
        if (mayHaveAnyKey(member)) return undefined;
        if (keyOf(member) === key) return member;
      }
    }
    return undefined;
  }

  private ancestry(start: Shape): Shape[] {
    const shapes = new Map<t.Node, Shape>();
    for (let shape: Shape | undefined = start; shape && !shapes.has(shape.holder); shape = this.parentOf(shape))
      shapes.set(shape.holder, shape);
    return [...shapes.values()];
  }

  functionOf(member: t.Node): t.Function | undefined {
    if (isMethod(member)) return member.kind === "method" ? member : undefined;
    const value = (isField(member) || member.type === "ObjectProperty") && member.value && unwrap(member.value);
    return value && isFunction(value) ? value : undefined;
  }
}
