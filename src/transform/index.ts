import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { evaluatedWords } from "../analysis/evals";
import type { Owner } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { copyTree } from "../ast/tree";
import { diagnose } from "../messages/errors";
import type { Plan } from "../plan/model";
import { helperHomeOf, holderOf } from "../plan/placement";
import { append, memo } from "../util/maps";
import { callRewritesOf } from "./calls";
import { expandForwardedArguments } from "./calls/forwarding";
import { type FileContext, functionContext } from "./context";
import { makeDefaultsReplaceable } from "./definitions/inject";
import { Builder } from "./emit/builder";
import { isTooDeep, measureDepth } from "./emit/depth";
import { fingerprintOf } from "./emit/fingerprint";
import { type LocalNames, GeneratedNames } from "./emit/generated-names";
import { Helpers } from "./emit/helpers";
import { locateFunctions } from "./emit/locations";
import type { SourceFile } from "./source-file";
import { type RewriteState, rewriteVisitor } from "./visitor";

interface Input extends Pick<FileContext, "tree" | "fail" | "otherPlugins"> {
  api: typeof babel;
  file: SourceFile;
  scopes: Scopes;
}

/** The rewrite of one file. */
export class Rewrite {
  private readonly context: FileContext;
  private readonly homes = new Map<t.Node, Helpers>();
  private readonly state: RewriteState;

  constructor(private readonly input: Input) {
    const { api, file, tree, scopes, fail, otherPlugins } = input;
    const { program } = file.ast;
    this.state = { functions: new Map(), calls: new Map(), definitions: new Map(), untouched: new Set(program.body) };
    this.context = {
      types: api.types,
      template: api.template,
      build: new Builder(api.types, scopes),
      names: new GeneratedNames([...scopes.names, ...evaluatedWords(scopes)], fingerprintOf(file, scopes)),
      injected: undefined,
      tree,
      program,
      isScript: scopes.isScript,
      otherPlugins,
      argumentsForOthers: new Map(),
      fail,
    };
  }

  /** Writes out what `...arguments` stands for. It changes the calls, so it comes before they are planned. */
  expandForwarding(owners: Owner[]): void {
    expandForwardedArguments(this.context, this.input.scopes, owners);
  }

  /** For the `inject` option. It changes the owners' defaults, so it comes before they are planned. */
  prepareInjection(owners: Owner[]): void {
    this.context.injected = makeDefaultsReplaceable(this.context, owners);
  }

  /** Carries out the plans, which list outer functions first. */
  run(plans: Plan[]): void {
    const { api, file } = this.input;
    const { program } = this.context;
    const { untouched } = this.state;
    for (const plan of plans) this.index(plan);
    const changed = (): t.Node[] => program.body.filter((statement) => !untouched.has(statement));
    const before = measureDepth(changed());
    const visitor = { ...rewriteVisitor, noScope: true } as typeof rewriteVisitor;
    api.traverse(program, visitor, file.path?.scope, this.state, file.path);
    for (const helpers of this.homes.values()) helpers.declareAll();
    const { levels, deepest } = measureDepth(changed());
    if (isTooDeep(before.levels, levels)) this.context.fail(diagnose(deepest, "UnsupportedPrivateParam", "nesting"));
    if (file.path) this.prepareForLaterPlugins(file.path);
  }

  private prepareForLaterPlugins(path: babel.NodePath<t.Program>): void {
    const { untouched } = this.state;
    // Babel caches paths and scopes by node. Copies make it forget those of the code that has moved.
    path.node.body = path.node.body.map((statement) => (untouched.has(statement) ? statement : copyTree(statement)));
    locateFunctions(path.node, this.context.isScript, (statement) => !untouched.has(statement));
    path.scope.crawl();
  }

  private index(plan: Plan): void {
    const { tree, names, program } = this.context;
    const { functions, calls, definitions, untouched } = this.state;
    const { node } = plan.owner;
    const home = helperHomeOf(this.input.scopes, node);
    const helpers = memo(this.homes, home, () => new Helpers(this.context, home));
    // Nested functions draw their names from one pool, so that no inner name hides an outer one.
    const pool: LocalNames = tree.climb(node, (ancestor) => functions.get(ancestor)?.localName) ?? names.localPool();
    const context = functionContext(this.context, plan, helpers, pool);

    functions.set(node, context);
    append(definitions, holderOf(tree, node), context);
    for (const [call, rewrite] of callRewritesOf(context)) append(calls, call, rewrite);
    untouched.delete(tree.climb(node, (parent, child) => parent === program && child)!);
  }
}
