import type * as t from "@babel/types";
import type { Linter } from "eslint";
import { isVariable, runsInCall } from "../../analysis/scopes";
import { isFunction, isMethod } from "../../ast/nodes";
import { walk } from "../../ast/tree";
import { findParam } from "../../syntax/lookup";
import { privateNameOf, privateParamsOf, publicParamsOf, readPrivateParam } from "../../syntax/names";
import { outerStart } from "../../syntax/sites";
import { append } from "../../util/maps";
import { Lines } from "../shared/lines";
import type { LintedFile } from "./linted-file";

/** Whether a report is false. It is asked about each node that starts where the report does. */
type Test = (node: t.Node, file: LintedFile, message: Linter.LintMessage) => boolean;

const isPrivateName: Test = (node) => privateNameOf(node) !== undefined;

/** An assignment to a static parameter is there for the next call. */
const isStaticParam: Test = (node, { tree }) => {
  const name = privateNameOf(node);
  return name !== undefined && findParam(tree, node, name)?.isStatic === true;
};

/** `...arguments` in a self-call or an offer reads each private parameter without naming it. */
const isForwarded: Test = (node, { analysis }) => {
  const scope = privateNameOf(node) && analysis?.scopes.bindingOf(node)?.scope;
  return analysis?.owners.some((owner) => owner.node === scope && owner.forwardingCalls.size > 0) === true;
};

function either(...tests: Test[]): Test {
  return (...report) => tests.some((test) => test(...report));
}

/** A static value has the `this` of the code around the function, which the rule did not look at. */
const isOuterThis: Test = (node, { tree, analysis }) => {
  const owner = node.type === "ThisExpression" && analysis?.scopes.thisScope(node);
  if (!owner || (owner.type === "Program" && owner.sourceType === "module")) return false;
  return tree.someBetween(node, owner, (_, child) => readPrivateParam(child)?.isStatic === true);
};

/** The function whose head is reported. */
function functionAt(node: t.Node): t.Function | undefined {
  if (isFunction(node)) return node;
  return "value" in node && isFunction(node.value as t.Node) ? (node.value as t.Function) : undefined;
}

const usesThisInStaticValue: Test = (node, { tree, analysis }) => {
  const fn = functionAt(node) ?? functionAt(tree.parentOf(node));
  const usesIt = (each: t.Node): boolean => each.type === "ThisExpression" && analysis?.scopes.thisScope(each) === fn;
  return fn !== undefined && tree.nodes.some(usesIt);
};

/** `(x, static #i = i) => …` in a loop is the cure for what `no-loop-func` reports. */
const capturesOnlyStatically: Test = (node, { tree, analysis }, { message }) => {
  const fn = functionAt(node);
  if (!fn || !analysis || !privateParamsOf(fn).some(({ isStatic }) => isStatic)) return false;
  const unsafe = new Set(Array.from(message.matchAll(/'([^']+)'/g), (match) => match[1]));
  let captures = false;
  walk(fn, (use) => {
    if (use.type !== "Identifier" || !unsafe.has(use.name) || !isVariable(tree, use)) return;
    const scope = analysis.scopes.bindingOf(use)?.scope;
    if (scope && tree.contains(fn, scope)) return;
    captures ||= tree.someBetween(use, tree.parentOf(fn), runsInCall);
  });
  return unsafe.size > 0 && !captures;
};

/** A public parameter cannot move behind the private ones. */
const isLastPublicDefault: Test = (node, { tree }) => {
  const fn = tree.parentOf(node);
  if (!isFunction(fn)) return false;
  const params: t.Node[] = publicParamsOf(fn);
  const isOptional = (param: t.Node): boolean =>
    param.type === "AssignmentPattern" || ("optional" in param && param.optional === true);
  return params.includes(node) && params.slice(params.indexOf(node)).every(isOptional);
};

/** A rest parameter cannot stand beside a private one. */
const cannotTakeRest: Test = (node, { analysis }) =>
  analysis?.owners.some(
    ({ node: fn, environment, positionalParams }) =>
      fn.type !== "ArrowFunctionExpression" &&
      positionalParams.length > 0 &&
      environment.arguments.some((use) => use === node),
  ) === true;

/** Private defaults do not stop a function from having a "use strict" of its own. */
const hasSimplePublicParams: Test = (node, { tree }, { messageId }) => {
  const fn = node.type === "Directive" ? tree.parentOf(tree.parentOf(node)) : node;
  if (!isFunction(fn) || (messageId !== "nonSimpleParameterList" && messageId !== "wrap")) return false;
  const isSimple = privateParamsOf(fn).length > 0 && publicParamsOf(fn).every(({ type }) => type === "Identifier");
  return isSimple && fn.body.type === "BlockStatement" && fn.body.directives.length > 0;
};

/** The callback's type says that callers pass this position, but they cannot. */
const isPrivateDefault: Test = (node, { tree }) => readPrivateParam(tree.parentOf(node))?.value === node;

/** The rule would pass `_acc` and `MAX_DEPTH`, but takes the `#` for a letter. */
const isCamelCase: Test = (node) => {
  const name = privateNameOf(node)?.replace(/^#_*|_+$/g, "");
  return name !== undefined && !name.includes("_");
};

/** A configured pattern, such as `^_`, is meant for the name after the `#`. `quoted` finds it in the message. */
function matchesWithoutHash(quoted: RegExp): Test {
  return (node, _, { message }) => {
    const [name, pattern] = [privateNameOf(node), quoted.exec(message)?.[1]];
    return name !== undefined && pattern !== undefined && new RegExp(pattern, "u").test(name.slice(1));
  };
}

/**
 * For each rule, the test for where its reasoning about ordinary parameters does not hold for private ones. The rules
 * of typescript-eslint that extend a core rule have the same name, and get the same test.
 */
const FALSE_WHERE = new Map<string, Test>([
  ["camelcase", isCamelCase],
  ["class-methods-use-this", usesThisInStaticValue],
  ["default-param-last", isLastPublicDefault],
  ["id-match", matchesWithoutHash(/pattern '(.*)'\.$/s)],
  ["no-invalid-this", isOuterThis],
  ["no-loop-func", capturesOnlyStatically],
  ["no-param-reassign", isStaticParam],
  // The compiler's error is there already, with a suggestion.
  ["no-undef", isPrivateName],
  ["no-unused-vars", either(isForwarded, matchesWithoutHash(/Allowed unused .* must match \/(.*)\/u\.$/s))],
  ["no-useless-assignment", either(isStaticParam, isForwarded)],
  ["no-useless-default-assignment", isPrivateDefault],
  ["prefer-rest-params", cannotTakeRest],
  ["strict", hasSimplePublicParams],
]);

/** A private parameter may be documented, as `@param #depth`, and need not be. These find its name in the message. */
const FALSE_IN_DOCS = new Map([
  ["jsdoc/require-param", /^Missing JSDoc @\w+ "(#.*)" declaration\.$/],
  ["jsdoc/valid-types", /^Syntax error in namepath: (#[^.[]*)/],
]);

export function falseReportTest(file: LintedFile): (message: Linter.LintMessage) => boolean {
  const lines = new Lines(file.code);
  const byStart = new Map<number, t.Node[]>();
  const nameStarts = new Map(file.source!.sites.map((site) => [outerStart(site), site.start]));
  for (const node of file.tree.nodes) {
    append(byStart, node.start!, node);
    // To ESLint, a parameter's name starts after its modifier.
    const nameStart = nameStarts.get(node.start!) ?? node.start!;
    if (nameStart !== node.start) append(byStart, nameStart, node);
    // To ESLint, a method's function starts at its parameters.
    if (isMethod(node)) append(byStart, file.code.indexOf("(", node.key.end!), node);
  }
  const names = new Set<string | undefined>(file.source!.sites.map(({ name }) => name));
  return (message) => {
    if (names.has(FALSE_IN_DOCS.get(message.ruleId ?? "")?.exec(message.message)?.[1])) return true;
    const test = FALSE_WHERE.get(message.ruleId?.replace("@typescript-eslint/", "") ?? "");
    const nodes = test && byStart.get(lines.offsetOf(message.line - 1, message.column - 1));
    return nodes?.some((node) => test!(node, file, message)) ?? false;
  };
}
