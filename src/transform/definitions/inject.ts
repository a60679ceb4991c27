import type * as t from "@babel/types";
import type { Owner } from "../../analysis/model";
import { holderOf } from "../../plan/placement";
import type { FileContext, FunctionContext } from "../context";
import { INJECT_KEY } from "./inject-format";
import { declareBeforeHoisted, nameBeside, type Variable } from "./scoping";

/* The `inject` option. `inject-format.ts` describes what compiled code hands to `inject()`. */

/**
 * Makes each default `_injected?.has("#a") ? _injected.get("#a") : written`, and returns the variable of each function.
 * It comes before planning, so that the plan treats these as the computed defaults that they are.
 */
export function makeDefaultsReplaceable(file: FileContext, owners: Owner[]): Map<Owner, string> {
  const { tree, types, template, build } = file;
  const variables = new Map<Owner, string>();
  for (const owner of owners.filter(({ positionalParams }) => positionalParams.length > 0)) {
    const variable = nameBeside(file, holderOf(tree, owner.node), "injected");
    variables.set(owner, variable);
    for (const param of owner.positionalParams) {
      const name = (): t.StringLiteral => types.stringLiteral(param.name);
      const test = template.expression`${variable} && ${variable}.has(${name()})`();
      const injected = template.expression`${variable}.get(${name()})`();
      const value = types.conditionalExpression(test, injected, param.value ?? build.undefined());
      if (param.value) {
        tree.replace(param.value, value);
      } else {
        param.id.optional = null;
        tree.replace(param.id, (param.node = types.assignmentPattern(param.id, value)));
      }
      param.value = value;
    }
  }
  return variables;
}

/** Declares the variable for the replaced defaults, or returns it for `bindAround` to declare. */
export function declareInjected(context: FunctionContext): Variable[] {
  const { plan, types, injected } = context;
  const { node: fn } = plan.owner;
  const name = injected?.get(plan.owner);
  if (!name) return [];
  if (fn.type !== "FunctionDeclaration") return [{ id: types.identifier(name) }];
  declareBeforeHoisted(context, fn, types.identifier(name));
  return [];
}

/** Makes `fn` known to `inject`, and evaluates to it. */
export function registerForInject(context: FunctionContext, fn: t.Expression): t.Expression {
  const { plan, types, template, build, helpers, injected, localName } = context;
  const { positionalParams, staticParams } = plan.owner;
  const helper = helpers.function("injectable", undefined, () =>
    template.expression`function (fn, hidden) {
      const key = ${build.global("Symbol")}.for(${types.stringLiteral(INJECT_KEY)});
      const realm = ${build.globalObject()};
      (realm[key] || (realm[key] = new ${build.global("WeakMap")}())).set(fn, hidden);
      return fn;
    }`(),
  );
  const value = localName("value");
  const statics = staticParams.map(({ name, id }) =>
    template.expression`{ name: ${types.stringLiteral(name)}, get: () => ${id.name}, set: (${value}) => { ${id.name} = ${value}; } }`(),
  );
  const variable = injected!.get(plan.owner);
  let defaults = template.expression`new ${build.global("Map")}()`();
  // A private method is registered again for each instance, and must keep the same map.
  if (variable) defaults = template.expression`${variable} || (${variable} = ${defaults})`();
  const hidden = template.expression`{
    params: ${build.strings(positionalParams.map(({ name }) => name))},
    defaults: ${defaults},
    statics: ${types.arrayExpression(statics)},
  }`();
  return types.callExpression(helper, [fn, hidden]);
}
