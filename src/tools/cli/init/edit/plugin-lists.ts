import * as t from "@babel/types";
import { calleeName, declarationOf, originOf } from "./bindings";
import { append, insertItem, itemsOf } from "./lists";
import { CannotEdit, type Source } from "./source";
import { addsItems, concatenated, exportedBy, isNothing, Values } from "./values";

/** Where a tool's config lists plugins, and how ours is written there. */
export interface PluginEntry {
  /** The keys that lead from a config to the list. */
  path: string[];
  position: "first" | "last";
  code: string;
  /** Whether a string names our plugin, as an entry or as a module that is imported. */
  isOurs(name: string): boolean;
  /** Whether a module that the config imports has set the plugin up. */
  isSetUpIn?(module: string): boolean;
  /** Whether the tool calls a config's function with the options of its command line, which hold no plugins. */
  passesOptions?: boolean;
  /** The configs inside a config that need the plugin too, as they do not inherit its list. */
  innerConfigs?(config: t.ObjectExpression, values: Values): t.Node[];
}

/**
 * Adds a plugin to every config that a file may give its tool. Each edit moves the text after it, so the file is read
 * again until no list lacks the plugin. A list that takes in another, which has it by then, is left as it is.
 */
export function addPlugin(source: Source, entry: PluginEntry, rootOf: (source: Source) => t.Node): string {
  let current = source;
  // No array or object needs a second edit, so more rounds than there are nodes would be an endless loop.
  for (let left = source.nodes.length; left >= 0; left--) {
    const lists = new PluginLists(current, entry);
    if (lists.isAddedByCode()) return current.text;
    const [edit] = lists.editsOfConfig(rootOf(current)).sort((a, b) => a.at - b.at);
    if (!edit) return current.text;
    current = current.withText(edit.apply());
  }
  throw new CannotEdit("Its plugins cannot be followed.");
}

interface Edit {
  at: number;
  apply(): string;
}

class PluginLists {
  private readonly values: Values;
  /**
   * Follows the configs themselves. Unlike `values`, it sees what is pushed onto an array, as that config needs the
   * plugin too.
   */
  private readonly configs: Values;
  private readonly visited = new Set<t.Node>();

  constructor(
    private readonly source: Source,
    private readonly entry: PluginEntry,
  ) {
    const isLast = entry.position === "last";
    this.values = new Values(source, {
      additions: isLast ? "refuse" : undefined,
      holdsNoPlugins: (node) => entry.passesOptions === true && this.isParameterOfConfig(node),
    });
    this.configs = new Values(source, { additions: isLast ? "refuse" : "follow" });
  }

  /** Whether the file's own code puts the plugin into a list, which is taken on trust. */
  isAddedByCode(): boolean {
    const adds = this.source.nodes.filter((node) => t.isCallExpression(node)).filter(addsItems);
    return adds.some((call) => call.arguments.some((item) => !this.isConfig(item) && this.hasPlugin(item)));
  }

  editsOfConfig(config: t.Node): Edit[] {
    return this.configs.resultsOf(config).flatMap((value): Edit[] => {
      if (isNothing(value) || this.visited.has(value) || this.isImportedWithPlugin(value)) return [];
      this.visited.add(value);
      if (t.isObjectExpression(value)) {
        const inner = this.entry.innerConfigs?.(value, this.values) ?? [];
        return [...this.editsOfObject(value, this.entry.path), ...inner.flatMap((each) => this.editsOfConfig(each))];
      }
      return this.partsOf(value).flatMap((part) => this.editsOfConfig(part));
    });
  }

  /** The configs in an array of them, or the one to edit among those that Vite's `mergeConfig` joins. */
  private partsOf(value: t.Node): t.Node[] {
    if (t.isArrayExpression(value)) return itemsOf(value);
    const operands = concatenated(value);
    if (operands) return operands;
    if (t.isCallExpression(value)) {
      const name = calleeName(this.source, value);
      const [first, second] = value.arguments;
      if (["map", "flatMap"].includes(name ?? "") && t.isMemberExpression(value.callee) && first) return [first];
      if (name === "mergeConfig" && second) return this.hasPlugin(first) ? [] : [second];
    }
    throw this.source.cannotFollow(value);
  }

  private editsOfObject(object: t.ObjectExpression, [key, ...rest]: string[]): Edit[] {
    const { source } = this;
    const { values, isCertain } = this.values.property(object, key);
    const edits = values
      .flatMap((value) => this.values.of(value))
      .flatMap((value) => {
        if (rest.length === 0) return this.editsOfList(value);
        if (t.isObjectExpression(value)) return this.editsOfObject(value, rest);
        throw source.cannotFollow(value);
      });
    if (isCertain) return edits;

    const nested = rest.reduceRight((inner, name) => `{ ${source.key(name)}: ${inner} }`, `[${this.entry.code}]`);
    // A spread that sets the key only at times must still be able to replace it.
    const index = values.length > 0 ? 0 : object.properties.length;
    return [
      ...edits,
      { at: object.start!, apply: () => insertItem(source, object, index, `${source.key(key)}: ${nested}`) },
    ];
  }

  private editsOfList(list: t.Node): Edit[] {
    const { source, entry } = this;
    if (!t.isArrayExpression(list)) {
      if (this.hasPlugin(list)) return [];
      const operand = concatenated(list)?.at(entry.position === "first" ? 0 : -1);
      if (operand) return this.values.of(operand).flatMap((each) => this.editsOfList(each));
      throw list.loc ? source.cannotFollow(list) : new CannotEdit("It has plugins only under a condition.");
    }
    const items = itemsOf(list);
    const index = items.findLastIndex((item) => this.hasPlugin(item));
    if (index >= 0 && entry.position === "last" && index < items.length - 1) {
      throw new CannotEdit(`On line ${items[index].loc!.start.line} it lists the plugin, but not last.`);
    }
    if (index >= 0) return [];
    const apply = () =>
      entry.position === "first" ? insertItem(source, list, 0, entry.code) : append(source, list, entry.code);
    return [{ at: list.start!, apply }];
  }

  private isParameterOfConfig(node: t.Node): boolean {
    const declaration = t.isIdentifier(node) && declarationOf(this.source, node);
    const configs = this.configs.of(exportedBy(this.source));
    return configs.some((config) => t.isFunction(config) && config.params[0] === declaration);
  }

  private isConfig(node: t.Node): boolean {
    return this.values.of(node).some((value) => this.values.under(value, this.entry.path[0]).length > 0);
  }

  private isImportedWithPlugin(node: t.Node): boolean {
    const module = originOf(this.source, t.isCallExpression(node) && !originOf(this.source, node) ? node.callee : node);
    return module !== undefined && this.entry.isSetUpIn?.(module) === true;
  }

  /** Whether the plugin is named anywhere in an expression, or in the variables and modules that it reads. */
  private hasPlugin(node: t.Node, seen = new Set<t.Node>()): boolean {
    let found = false;
    t.traverseFast(node, (part) => {
      if (found || seen.has(part)) return;
      seen.add(part);
      // The import that a new entry needs is added only after all of them.
      if (t.isCallExpression(part)) found = this.source.text.slice(part.start!, part.end!) === this.entry.code;
      if (t.isStringLiteral(part)) found = this.entry.isOurs(part.value);
      if (!t.isIdentifier(part) || !t.isReferenced(part, this.source.parents.get(part)!)) return;
      const declaration = declarationOf(this.source, part);
      found = this.isImportedWithPlugin(part) || (declaration !== undefined && this.hasPlugin(declaration, seen));
    });
    return found;
  }
}
