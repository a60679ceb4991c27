import type * as t from "@babel/types";
import { sortedNamesOf } from "../../plan/offering";
import type { FunctionContext } from "../context";
import { slot } from "./slot";

/*
 * An offer through the slot costs several times an ordinary call. If the callee is itself the function that will take
 * it, nothing stands between that could see the offer, so the caller adds a token to the arguments instead. All files
 * share one token for each list of protected names. The token is also the set of the functions that understand it.
 * Other releases rely on this: see docs/shared-slot.md.
 */

const SLOT_KEY = "babel-plugin-private-params.offers.v1";

/** The variable that holds the token for `names`. It is `undefined` until `fetchToken` has run. */
export function sharedToken({ helpers }: FunctionContext, names: string[]): t.Identifier {
  return helpers.variable(`${names[0]}Token`, `${names}`);
}

/** Evaluates to the function's own token. The first time, it also finds the slot. */
export function fetchToken(context: FunctionContext): t.Expression {
  const { plan, types, template } = context;
  const names = sortedNamesOf(plan.owner);
  const token = (): t.Identifier => sharedToken(context, names);
  return template.expression`${token()} || (${token()} = ${connect(context)}(${types.stringLiteral(`${names}`)}))`();
}

function connect(context: FunctionContext): t.Identifier {
  const { helpers, template, types, build } = context;
  return helpers.function("connect", undefined, () =>
    template.expression`function (names) {
      const key = ${build.global("Symbol")}.for(${types.stringLiteral(SLOT_KEY)});
      const realm = ${build.globalObject()};
      ${slot(context)} = realm[key] || (realm[key] = { offer: null });
      ${declareToken(context)}
      return ${slot(context)}[names] || (${slot(context)}[names] = token);
    }`(),
  );
}

/**
 * Declares a new `token`. A private field on the function is as invisible as a WeakSet, and much faster to test. The
 * base class returns the function, which makes it the `this` that gets the field. Once Babel has lowered the class it
 * is no faster. In loose mode the field even becomes a property with the same key in every file, so a class that a
 * later run has treated that way is not used.
 */
function declareToken({ template, build, otherPlugins }: FunctionContext): t.Statement[] {
  const weakSet = template.expression`new ${build.global("WeakSet")}()`();
  if (otherPlugins.lowersPrivateFields) return template.statements`const token = ${weakSet};`();
  return template.statements`
    class Marks extends function (target) { return target; } {
      #marked = 1;
      static has(value) { return typeof value === "function" && #marked in value; }
      static add(value) { if (!this.has(value) && ${build.global("Object")}.isExtensible(value)) new this(value); }
    }
    const token = ${build.global("Reflect")}.ownKeys(new Marks({}))[0] ? ${weakSet} : Marks;
  `();
}

/** Marks `fn` as it is defined, and evaluates to it. Any other function is marked by `_enter` instead. */
export function marked(context: FunctionContext, fn: t.Expression): t.Expression {
  const { plan, types, template, helpers } = context;
  const mark = helpers.function("mark", `${sortedNamesOf(plan.owner)}`, () =>
    template.expression`function (method) { (${fetchToken(context)}).add(method); return method; }`(),
  );
  return types.callExpression(mark, [fn]);
}
