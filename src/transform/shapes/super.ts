import type * as t from "@babel/types";
import { bindsThis } from "../../analysis/scopes";
import { isCall, isMember, withParentheses } from "../../ast/nodes";
import { forEachChild } from "../../ast/tree";
import { callParamsOf } from "../../plan/defaults";
import type { FunctionContext } from "../context";
import { replaceThis } from "./variables";

/**
 * Whether `super` must follow a `this` that jumps change. It is then read from the method's home, its class's prototype
 * or its object.
 */
export function needsHome({ plan }: FunctionContext): boolean {
  return !!plan.loop?.changesThis && plan.owner.environment.super.length > 0;
}

/**
 * `super` is not allowed in an inner `function`. So `super.x` becomes `_super("x").value`, an accessor that the wrapper
 * makes. Returns the declaration of `_super`.
 */
export function redirectSuper(context: FunctionContext): t.Statement[] {
  const { plan, tree, types, template, build, id } = context;
  const uses = plan.owner.environment.super;
  if (plan.body.inner!.form === "arrow" || uses.length === 0) return [];
  const followsThis = needsHome(context);

  for (const use of uses) {
    const member = tree.parentOf(use);
    if (!isMember(member)) continue;
    const key = member.computed ? member.property : types.stringLiteral((member.property as t.Identifier).name);
    const object = types.callExpression(id("super"), [
      key as t.Expression,
      ...(followsThis ? [types.thisExpression()] : []),
    ]);
    Object.assign(member, { object, property: types.identifier("value"), computed: false });
    tree.adopt(member);

    const callee = withParentheses(tree, member) as t.Expression;
    const user = tree.parentOf(callee);
    if (user.type === "TaggedTemplateExpression" && user.tag === callee) {
      user.tag = types.callExpression(build.member(callee, "bind"), [types.thisExpression()]);
    } else if (isCall(user) && user.callee === callee) {
      const call = types.identifier("call");
      user.callee = user.optional
        ? types.optionalMemberExpression(callee, call, false, true)
        : types.memberExpression(callee, call);
      user.arguments.unshift(types.thisExpression());
      if (user.optional) user.optional = false;
    }
    tree.adopt(user);
  }
  if (followsThis) {
    useThisOfRound(context);
    return [accessorForAnyThis(context)];
  }
  return [
    template.statement`
      const ${id("super")} = key => ${build.global("Object")}.defineProperty({}, "value", {
        get: () => super[key],
        set: value => { super[key] = value; },
      });
    `(),
  ];
}

function accessorForAnyThis({ plan, types, template, build, id }: FunctionContext): t.Statement {
  const parent = (): t.Expression => template.expression`${build.global("Object")}.getPrototypeOf(${id("home")})`();
  const set = template.expression`${build.global("Reflect")}.set(${parent()}, key, value, receiver)`();
  const setOrThrow = plan.body.isStrict
    ? template.statement`if (!${set}) throw new ${build.global("TypeError")}("Cannot assign to a read-only property of super");`()
    : types.expressionStatement(set);
  return template.statement`
    const ${id("super")} = (key, receiver) => ${build.global("Object")}.defineProperty({}, "value", {
      get: () => ${build.global("Reflect")}.get(${parent()}, key, receiver),
      set: value => { ${setOrThrow} },
    });
  `();
}

/** The written `this` has been replaced with the round's variable. This does the same for those added for `super`. */
function useThisOfRound(context: FunctionContext): void {
  const { plan, id } = context;
  const visit = (node: t.Node): void => {
    if (node.type === "ThisExpression") return replaceThis(context, node, id("this").name);
    forEachChild(node, (child) => bindsThis(node, child) || visit(child));
  };
  // An eager generator's parameters move to a function of their own, which has the right `this`.
  for (const part of [plan.owner.node.body, ...(plan.entry.bindsEagerly ? [] : callParamsOf(plan.owner))]) visit(part);
}
