import type * as t from "@babel/types";
import { isProtected } from "../../analysis/offers";
import { isUseStrict } from "../../ast/nodes";
import { ignoredArgument } from "../../messages/run-time";
import { acceptsToken } from "../../plan/dispatch";
import { argumentList } from "../calls/argument-lists";
import { token } from "../calls/receivers";
import type { FunctionContext } from "../context";
import { evaluateAtCall } from "./generator-start";
import type { Incoming } from "./incoming";
import type { WrapperParam } from "./signature";

/* The `checkCalls` option: an outside call that fills a private or protected position is reported at run time. */

function functionLabel({ plan }: FunctionContext): string {
  const { name } = plan.owner.identity;
  return name ? `${name}()` : "An anonymous function";
}

/**
 * Checks the array `args`. `shared` evaluates to the names whose arguments are not ignored, as an offer passes them.
 */
export function checkArguments(context: FunctionContext, args: t.Expression, shared: t.Expression): t.Expression {
  const { plan, types, build } = context;
  const { publicParams, positionalParams } = plan.owner;
  return types.callExpression(checkHelper(context), [
    types.stringLiteral(functionLabel(context)),
    types.numericLiteral(publicParams.length),
    build.strings(positionalParams.map(({ name }) => name)),
    shared,
    args,
    types.numericLiteral(ownFrames(context)),
  ]);
}

/** How many frames of the stack lie inside the function at the check. A wrapper may make its call from a closure. */
function ownFrames({ plan: { owner, body, entry } }: FunctionContext): number {
  const { node: fn } = owner;
  const hasDirective = fn.body.type === "BlockStatement" && fn.body.directives.some(isUseStrict);
  const usesClosure =
    fn.type === "ArrowFunctionExpression" ? hasDirective : entry.bindsEagerly && entry.startsIn === "default";
  return usesClosure && body.inner && !body.inner.hoistBefore ? 2 : 1;
}

/** The check for a function with plain private parameters. A self-call that comes in with the token is left alone. */
export function checkOutsideCall(context: FunctionContext, incoming: Incoming): t.Expression {
  const { plan, types, template } = context;
  const check = checkArguments(context, argumentList(context, incoming.all()), types.arrayExpression([]));
  return acceptsToken(plan.dispatch)
    ? template.expression`${incoming.at(0)} === ${token(context)} || ${check}`()
    : check;
}

/**
 * The statements that make that check at the start of the body. A generator's body runs after the calling place has
 * left the stack, so it checks in a default that is added to `params`, unless defaults are not allowed there.
 */
export function checkOnEntry(context: FunctionContext, params: t.Node[], incoming: Incoming): t.Statement[] {
  const { plan, tree, types, build, localName } = context;
  const { node: fn, publicParams } = plan.owner;
  const check = checkOutsideCall(context, incoming);
  const names = publicParams.flatMap((param) => (param.type === "Identifier" ? param.name : []));
  const allowsDefaults = !tree.blockBodyOf(fn).directives.some(isUseStrict) && new Set(names).size === names.length;
  if (!fn.generator || !allowsDefaults) return [build.uncounted(types.expressionStatement(check))];
  evaluateAtCall(context, params as WrapperParam[], check, localName("checked"));
  return [];
}

function checkHelper(context: FunctionContext): t.Identifier {
  const { plan, helpers, types, template, build } = context;
  const kind = isProtected(plan.owner) ? "protected" : "private";
  return helpers.function("checkCall", kind, () => {
    const report =
      plan.entry.check === "throw"
        ? template.statement`throw new ${build.global("TypeError")}(message);`()
        : template.statement`${warnOnce(context)}(message, ownFrames);`();
    return template.expression`function (label, position, names, shared, args, ownFrames) {
      const name = names.find((each, index) => args[position + index] !== ${build.undefined()} && !shared.includes(each));
      if (!name || ${isIteration(context)}(args)) return;
      const message = label + ${types.stringLiteral(ignoredArgument[kind])}.replace(/#name/g, () => name);
      ${report}
    }`();
  });
}

/**
 * `(args)` tells whether they are `(item, key, collection)` or `(total, item, index, array)`. The check must change
 * nothing, so it runs no getter, and no `get` or `has` that a subclass of `Map` or `Set` may have.
 */
function isIteration({ helpers, template, build }: FunctionContext): t.Identifier {
  const object = (): t.Expression => build.global("Object");
  return helpers.function("isIteration", undefined, () =>
    template.expression`function (args) {
      if (args.length !== 3 && (args.length !== 4 || typeof args[2] !== "number")) return false;
      const item = args[args.length - 3], key = args[args.length - 2], collection = args[args.length - 1];
      if (typeof collection === "string") return typeof key === "number" && collection[key] === item;
      if (${object()}(collection) !== collection) return false;
      const kind = {}.toString.call(collection).slice(8, -1);
      const ask = (builtIn, method) => {
        try {
          return builtIn.prototype[method].call(collection, key);
        } catch (error) {
          return kind === builtIn.name && typeof collection[method] === "function" && collection[method](key);
        }
      };
      if (ask(${build.global("Set")}, "has")) return ${object()}.is(item, key);
      if (ask(${build.global("Map")}, "has")) return ${object()}.is(ask(${build.global("Map")}, "get"), item);
      if (kind === "Headers" || kind === "URLSearchParams" || kind === "FormData") {
        return ${build.global("Array")}.from(collection).some((entry) => entry[0] === key && entry[1] === item);
      }
      const property = (typeof key === "number" || typeof key === "string") && ${object()}.getOwnPropertyDescriptor(collection, key);
      if (!property) return kind === "Array" && item === ${build.undefined()} && key >= 0 && key < collection.length;
      return !("value" in property) || ${object()}.is(collection[key], item);
    }`(),
  );
}

/** `(message, ownFrames)` prints the message with a stack, once for each function and calling place. */
function warnOnce({ helpers, template, build }: FunctionContext): t.Identifier {
  const reported = (): t.Identifier => helpers.variable("reported", undefined);
  return helpers.function("warnOnce", undefined, () =>
    template.expression`function (message, ownFrames) {
      const isOurs = /\\b_(warnOnce|checkCall|enter|offering|callSpread|[\\w$]+Apply)[\\d$a-f]*\\b/;
      const frames = (new ${build.global("Error")}().stack + "").split("\\n").filter((line) => /:\\d+/.test(line) && !isOurs.test(line));
      const place = message.split(" ")[0] + frames[0] + frames[ownFrames];
      if (!${reported()}) ${reported()} = new ${build.global("Set")}();
      if (${reported()}.has(place)) return;
      ${reported()}.add(place);
      ${build.global("console")}.warn([message].concat(frames).join("\\n"));
    }`(),
  );
}
