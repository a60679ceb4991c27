import type * as t from "@babel/types";
import { looksBuiltIn } from "../../analysis/built-ins";
import { invocationsOf } from "../../analysis/invocations";
import { isStaticMember, keyOf, nameOfKey } from "../../analysis/keys";
import type { Owner } from "../../analysis/model";
import { isCall, isMember, type Member, unwrap } from "../../ast/nodes";
import type { Tree } from "../../ast/tree";
import { append } from "../../util/maps";
import type { Facts } from "./facts";
import { isForeign } from "./methods";

/** A function with private parameters that an expression evaluates to. */
export interface Target {
  owner: Owner;
  /** The expression that names it, at the end of any aliases. */
  name: t.Node;
  /** `false` if it is only one branch of a condition, or is matched by a key on an unknown object. */
  isSure: boolean;
  /** The call that stands between, such as `memoize(f)`. */
  wrapper?: t.Node;
}

/** Real aliases are closer to their function. The limit keeps a long chain of them from taking quadratic time. */
const MOST_STEPS = 6;
/** Of the functions that a call may reach, only so many are checked, for the same reason. */
const MOST_POSSIBLE = 50;

/** Stands for any computed key in the set of names. */
const COMPUTED = "[]";

/** Follows expressions to the functions with private parameters that they stand for. */
export class Targets {
  /**
   * Every name and key that may lead to an owner, aliases included. Most calls in a file are dismissed by this set,
   * without the cost of resolving a variable.
   */
  private readonly words: Set<string>;
  private readonly byHolder = new Map<t.Node | undefined, Owner[]>();
  private definitions: Map<string | undefined, t.Node[]> | undefined;

  constructor(private readonly facts: Facts) {
    const { scopes, owners } = facts.analysis;
    for (const owner of owners) {
      for (const { definition } of owner.identity.keys) {
        const holder = facts.members.objectHolding(definition)?.holder;
        if (holder) append(this.byHolder, holder, owner);
      }
    }
    this.words = new Set(
      owners.flatMap(({ identity }) => identity.ownNames.map(({ spelling }) => nameOfKey(spelling))),
    );
    const aliases = new Map<string, string[]>();
    for (const node of scopes.tree.nodes) {
      const [id, value] = aliasAt(node, scopes.tree) ?? [];
      if (id?.type === "Identifier" && value) for (const word of wordsIn(value)) append(aliases, word, id.name);
    }
    // Names that are added during the loop are visited too, which finds the aliases of aliases.
    for (const word of this.words) for (const alias of aliases.get(word) ?? []) this.words.add(alias);
    if (this.byHolder.size > 0) this.words.add(COMPUTED);
  }

  mayLeadToOwner(expression: t.Node): boolean {
    return wordsIn(expression).some((word) => this.words.has(word)) || !!this.facts.ownerOf(unwrap(expression));
  }

  /**
   * The owners that `expression` may evaluate to. `callers` are the owners that it is written in. Their keys count on
   * any object, which those of other functions do not.
   */
  of(expression: t.Node, callers: Owner[], steps = MOST_STEPS): Target[] {
    const { facts } = this;
    const node = unwrap(expression);
    if (steps === 0 || !this.mayLeadToOwner(node)) return [];
    const value = facts.members.valueOf(node);
    const sure = facts.ownerOf(value);
    if (sure) return [{ owner: sure, name: node, isSure: true }];
    const own = !(value && isMember(node)) && callers.find((caller) => facts.isOwnName(node, caller));
    if (own) return [{ owner: own, name: node, isSure: false }];

    const follow = (next: t.Node): Target[] => this.of(next, callers, steps - 1);
    if (isMember(node) && !keyOf(node)) return this.inTable(node, callers);
    const property = isMember(node) ? facts.members.memberAt(node) : undefined;
    if (property?.type === "ObjectProperty") return follow(property.value);
    if (isMember(node)) return property ? [] : this.byKeyAlone(node, callers);
    const binding = facts.scopes.bindingOf(node);
    if (binding) {
      const source = facts.members.onlyValue(binding);
      if (source) return follow(source);
      const key = this.keyTakenFromThis(binding.declarations[0]);
      const owner = callers.find(({ identity }) => identity.keys.some((own) => own.key === key));
      return owner ? [{ owner, name: node, isSure: false }] : [];
    }
    const sources = sourcesOf(node);
    const targets = sources.flatMap(follow);
    if (isCall(node) && !isPlainBind(node)) return targets.map((each) => ({ ...each, isSure: false, wrapper: node }));
    return sources.length > 1 ? targets.map((each) => ({ ...each, isSure: false })) : targets;
  }

  /** `handlers[type]` may be any function of that object. */
  private inTable(member: Member, callers: Owner[]): Target[] {
    const held = this.byHolder.get(this.facts.members.objectOf(member.object)?.holder) ?? [];
    return sharingName(held, callers).map((owner) => ({ owner, name: member, isSure: false }));
  }

  /** `this.kid.draw` may be any method of the file with that key. If there is just one, that is taken to be meant. */
  private byKeyAlone(member: Member, callers: Owner[]): Target[] {
    const { facts } = this;
    const key = keyOf(member)!;
    if (callers.length === 0 || isForeign(facts, member) || looksBuiltIn(facts.scopes, member)) return [];
    // The object has a member of that key, but one that may be wrapped or replaced.
    const object = facts.members.objectOf(member.object);
    if (object && facts.members.find(object, key)) return [];
    const methods = facts.methodsOf(key);
    const meant = this.definitionCount(key) === 1 ? methods : sharingName(methods, callers);
    return meant
      .filter(({ identity }) => identity.keys.some((own) => own.key === key && !isStaticMember(own.definition)))
      .map((owner) => ({ owner, name: member, isSure: false }));
  }

  /** How many methods, properties, signatures and assignments in the file have this key. */
  private definitionCount(key: string): number {
    if (!this.definitions) {
      this.definitions = new Map();
      for (const node of this.facts.scopes.tree.nodes) if ("key" in node) append(this.definitions, keyOf(node), node);
    }
    return (this.definitions.get(key)?.length ?? 0) + this.facts.stability.assignmentsToKey(key).length;
  }

  /** ".walk" for the variable of `const { walk } = this`. */
  private keyTakenFromThis(id: t.Node | undefined): string | undefined {
    const { tree } = this.facts.scopes;
    const property = id && tree.parentOf(id);
    if (property?.type !== "ObjectProperty") return undefined;
    const declarator = tree.parentOf(tree.parentOf(property));
    const isFromThis = declarator.type === "VariableDeclarator" && declarator.init?.type === "ThisExpression";
    return isFromThis ? keyOf(property) : undefined;
  }
}

/** Of several functions that a call may reach, those that declare a private name of a caller are taken to be meant. */
function sharingName(owners: Owner[], callers: Owner[]): Owner[] {
  const names = callers.flatMap(({ positionalParams }) => positionalParams.map(({ name }) => name));
  return owners
    .slice(0, MOST_POSSIBLE)
    .filter((owner) => !callers.includes(owner) && owner.positionalParams.some(({ name }) => names.includes(name)));
}

/** The variable or key to which `node` gives a value, and that value. */
function aliasAt(node: t.Node, tree: Tree): [id: t.Node, value: t.Node | null | undefined] | undefined {
  if (node.type === "VariableDeclarator") return [node.id, node.init];
  if (node.type === "AssignmentExpression") return [node.left, node.right];
  if (node.type !== "ObjectProperty") return undefined;
  return tree.parentOf(node).type === "ObjectPattern" ? [node.value, node.key] : [node.key, node.value];
}

function isPlainBind(call: t.Node): boolean {
  const [{ form, written, isExact }] = invocationsOf(call);
  return form === "bind" && isExact && written.length === 0;
}

/** The expressions whose value `node` has, or wraps. */
function sourcesOf(node: t.Node): t.Node[] {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  if (node.type === "LogicalExpression") return [node.left, node.right];
  if (node.type === "SequenceExpression") return node.expressions.slice(-1);
  if (!isCall(node)) return [];
  return isPlainBind(node) ? [invocationsOf(node)[0].callee] : node.arguments.slice(0, 1);
}

/** The names and keys that the value of `expression` may come from. */
function wordsIn(expression: t.Node, steps = MOST_STEPS): string[] {
  const node = unwrap(expression);
  if (node.type === "Identifier") return [node.name];
  if (isMember(node)) return [nameOfKey(keyOf(node) ?? COMPUTED)];
  return steps === 0 ? [] : sourcesOf(node).flatMap((source) => wordsIn(source, steps - 1));
}
