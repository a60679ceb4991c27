import type * as t from "@babel/types";
import { isStaticMember, keyOf, nameOfKey } from "../../analysis/keys";
import type { Identity } from "../../analysis/model";
import type { Scopes } from "../../analysis/scopes";
import type { Stability } from "../../analysis/stability";
import {
  type Call,
  hasDecorators,
  isCall,
  isClass,
  isFunction,
  isMember,
  unwrap,
  withParentheses,
} from "../../ast/nodes";
import { walk } from "../../ast/tree";
import { memo } from "../../util/maps";
import type { Members } from "./members";

/** A call that wraps methods of its first argument. */
interface WrappingCall {
  name: string;
  /** The keys of the methods that it wraps. If this is missing, it wraps all but those in `except`. */
  only?: string[];
  except?: Set<string | undefined>;
}

const WRAPS_ALL = /^(makeAutoObservable|observable|autoBind(React)?|autobind|boundClass)$/;
const WRAPS_LISTED = /^(makeObservable|bindAll|spyOn|spy)$/;

/** Finds the code that puts another function in front of a method: `bind`, a decorator, MobX, `autoBind`, a spy. */
export class Wrappers {
  /** The wrapping calls by class or literal, and then by key. A call that wraps all methods is under `undefined`. */
  private calls: Map<t.Node, Map<string | undefined, WrappingCall>> | undefined;
  private readonly assignments = new Map<string, Map<t.Node | undefined, string>>();

  constructor(
    private readonly scopes: Scopes,
    private readonly stability: Stability,
    private readonly members: Members,
  ) {}

  /** If the file shows that something wraps the function under this key, the words for that in a message. */
  wrapperOf({ keys, wrappedKeys }: Identity, key: string): string | undefined {
    const own = keys.find((each) => each.key === key);
    if (!own) return wrappedKeys.some((each) => each.key === key) ? "the call around it" : undefined;
    if (hasDecorators(own.definition)) return "a decorator";
    const holder = isMember(own.definition)
      ? this.holderOf(own.definition.object)
      : this.members.objectHolding(own.definition)?.holder;
    const assigned = this.assignmentsTo(key);
    for (const each of this.withAncestors(holder)) {
      const wraps = key.startsWith(".") ? this.wrappingCalls().get(each) : undefined;
      const wrap = wraps?.get(key) ?? (isStaticMember(own.definition) ? undefined : wraps?.get(undefined));
      const name = assigned.get(each) ?? (wrap?.except?.has(key) ? undefined : wrap?.name);
      if (name) return name;
    }
    return assigned.get(undefined);
  }

  /** The class, constructor function or literal that `expression` is, or is an instance or the prototype of. */
  private holderOf(expression: t.Node): t.Node | undefined {
    const node = unwrap(expression);
    if (isMember(node) && keyOf(node) === ".prototype") return this.holderOf(node.object);
    const object = this.members.objectOf(node);
    if (object) return object.holder;
    const value = node.type === "ThisExpression" ? this.scopes.thisScope(node) : this.members.valueOf(node);
    return isFunction(value) || isClass(value) ? value : undefined;
  }

  private withAncestors(holder: t.Node | undefined): t.Node[] {
    if (!isClass(holder)) return holder ? [holder] : [];
    return Array.from(this.members.ancestry({ holder, isStatic: false }), (object) => object.holder);
  }

  /**
   * The name of the wrapper in each `x.m = …` whose value is made from `m`, by the class or literal that `x` belongs
   * to. Where that is unknown it is under `undefined`, and may apply to any.
   */
  private assignmentsTo(key: string): Map<t.Node | undefined, string> {
    let byHolder = this.assignments.get(key);
    if (byHolder) return byHolder;
    this.assignments.set(key, (byHolder = new Map()));
    const { tree } = this.scopes;
    for (const member of this.stability.assignmentsToKey(key)) {
      const assignment = tree.parentOf(withParentheses(tree, member));
      if (assignment.type !== "AssignmentExpression" || !this.isMadeFrom(assignment.right, key)) continue;
      const value = unwrap(assignment.right);
      const name = (isCall(value) && nameOf(value.callee)) || "an assignment";
      const holders = this.withAncestors(this.holderOf(member.object));
      for (const holder of holders.length > 0 ? holders : [undefined]) byHolder.set(holder, name);
    }
    return byHolder;
  }

  /** Whether `value` takes the method as a value, or uses a variable that holds it: `const original = x.m`. */
  private isMadeFrom(value: t.Node, key: string): boolean {
    const isMethod = (node: t.Node | undefined): boolean => isMember(node) && keyOf(node) === key;
    const { tree } = this.scopes;
    let isFound = false;
    walk(value, (node) => {
      const binding = this.scopes.bindingOf(node);
      // Inside a function, `child.m(…)` is that function's own recursion, and does not capture the earlier method.
      const isInFunction = (): boolean => tree.someBetween(node, tree.parentOf(value), isFunction);
      if (binding)
        isFound ||= !tree.contains(value, binding.scope ?? value) && isMethod(this.members.onlyValue(binding));
      else isFound ||= isMethod(node) && !isInFunction();
      return !isFound;
    });
    // Only a call or a new function wraps the method. `copy.m = source.m` holds the very same function.
    return isFound && (isCall(unwrap(value)) || isFunction(unwrap(value)));
  }

  private wrappingCalls(): Map<t.Node, Map<string | undefined, WrappingCall>> {
    if (this.calls) return this.calls;
    const calls = (this.calls = new Map<t.Node, Map<string | undefined, WrappingCall>>());
    const add = (holder: t.Node, wrap: WrappingCall): void => {
      for (const each of this.withAncestors(holder)) {
        const byKey = memo(calls, each, () => new Map<string | undefined, WrappingCall>());
        for (const key of wrap.only ?? [undefined]) byKey.set(key, wrap);
      }
    };
    const { tree } = this.scopes;
    for (const node of tree.nodes) {
      if (node.type === "Decorator" && isClass(tree.parentOf(node))) {
        const name = nameOf(node.expression);
        if (WRAPS_ALL.test(name)) add(tree.parentOf(node), { name });
      } else if (isCall(node) && node.arguments.length > 0) {
        const wrap = this.readWrappingCall(node);
        const holder = wrap && this.holderOf(node.arguments[0]);
        // MobX's `observable` leaves a class's instances as they are.
        if (holder && (wrap.name !== "observable" || holder.type === "ObjectExpression")) add(holder, wrap);
      }
    }
    return calls;
  }

  private readWrappingCall({ callee, arguments: [, ...rest] }: Call): WrappingCall | undefined {
    const name = nameOf(callee);
    const options = rest[0] && unwrap(rest[0]);
    if (WRAPS_LISTED.test(name)) return { name, only: rest.flatMap(listedKeys) };
    if (!WRAPS_ALL.test(name)) return undefined;
    if (!options) return { name };
    // Options that cannot be read may leave out any method.
    if (options.type !== "ObjectExpression" || options.properties.some((each) => !keyOf(each))) return undefined;
    if (/observable/i.test(name)) return { name, except: new Set(options.properties.filter(isOff).map(keyOf)) };
    const [only, except] = [".include", ".exclude"].map((key) => {
      const list = options.properties.find((each) => keyOf(each) === key);
      return list?.type === "ObjectProperty" ? list.value : undefined;
    });
    if (except && (only || !isListOfStrings(except))) return undefined;
    return { name, only: only && listedKeys(only), except: except && new Set(listedKeys(except)) };
  }
}

function nameOf(callee: t.Node): string {
  const node = unwrap(callee);
  return node.type === "Identifier" ? node.name : nameOfKey(keyOf(node) ?? "");
}

function isOff(property: t.Node): boolean {
  return property.type === "ObjectProperty" && property.value.type === "BooleanLiteral" && !property.value.value;
}

function isListOfStrings(node: t.Node): boolean {
  return node.type === "ArrayExpression" && node.elements.every((each) => each?.type === "StringLiteral");
}

/** The keys that are listed by `"m"`, `["m"]` or `{ m: action }`. */
function listedKeys(list: t.Node | null): string[] {
  const node = list && unwrap(list);
  if (node?.type === "StringLiteral") return [`.${node.value}`];
  if (node?.type === "ArrayExpression") return node.elements.flatMap(listedKeys);
  return node?.type === "ObjectExpression"
    ? node.properties.flatMap((each) => (isOff(each) ? [] : (keyOf(each) ?? [])))
    : [];
}
