import type * as t from "@babel/types";
import { isFunction } from "../ast/nodes";
import { Tree } from "../ast/tree";
import { type Diagnostic, inSourceOrder } from "../messages/errors";
import { privateParamsOf, publicParamsOf } from "../syntax/names";
import { collectEnvironments, emptyEnvironment } from "./environment";
import { identify } from "./identity";
import type { Owner } from "./model";
import { findOffers } from "./offers";
import { Scopes } from "./scopes";
import { SelfCallFinder } from "./self-calls";
import { Stability } from "./stability";
import { checkStaticValues, describeClassStatics } from "./static-values";

export interface Analysis {
  scopes: Scopes;
  stability: Stability;
  /** Outer functions before the ones they hold. */
  owners: Owner[];
  diagnostics: Diagnostic[];
}

/** Describes each function with private parameters, in an AST that has passed `validate`. Changes nothing. */
export function analyze(file: t.File, tree = new Tree(file)): Analysis {
  const scopes = new Scopes(tree, file.program);
  const stability = new Stability(scopes);
  const byNode = new Map<t.Node, Owner>();
  for (const node of tree.nodes) {
    if (isFunction(node) && privateParamsOf(node).length > 0) byNode.set(node, describeFunction(scopes, node));
  }
  const owners = [...byNode.values()];

  const finder = new SelfCallFinder(scopes, stability);
  finder.findAll(byNode);
  findOffers(scopes, owners);
  const diagnostics = [
    ...collectEnvironments(scopes, byNode),
    ...owners.flatMap((owner) => checkStaticValues(scopes, owner)),
    ...describeClassStatics(scopes, owners),
    ...finder.diagnostics,
  ];
  return { scopes, stability, owners, diagnostics: inSourceOrder(diagnostics) };
}

function describeFunction(scopes: Scopes, node: t.Function): Owner {
  const params = privateParamsOf(node);
  return {
    node,
    identity: identify(scopes, node),
    publicParams: publicParamsOf(node),
    positionalParams: params.filter(({ isStatic }) => !isStatic),
    staticParams: params.filter(({ isStatic }) => isStatic),
    environment: emptyEnvironment(),
    selfCalls: [],
    offers: [],
    offersIfLonger: new Set(),
    forwardingCalls: new Map(),
  };
}
