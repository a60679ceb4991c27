import type * as t from "@babel/types";
import { isFunction } from "../../../ast/nodes";
import { Tree } from "../../../ast/tree";
import { isHostError } from "../../../syntax/host-errors";
import { privateParamsOf } from "../../../syntax/names";
import { mayUseSyntax } from "../../../syntax/screen";
import { findCandidates, outerStart, REST_SITE, type Site, sitesInBrokenText } from "../../../syntax/sites";
import { dialectOf } from "../../compile/parse";
import { inPlace, MARKUP_EXTENSION, type Script, scriptsOf } from "../../shared/components/scripts";
import { SCRIPT_EXTENSION } from "../../shared/own-scripts";
import { type Dialect, readSource } from "../../shared/read-source";

/** A function that has private parameters. */
export interface Owner {
  node: t.Function;
  /** The tree of its script. */
  tree: Tree;
  isTypeScript: boolean;
}

/** The private parameters in a file's scripts. Offsets count from the start of the file. */
export interface Syntax {
  /** The sites to mask. One that is misused is not among them, so that the tool stops at it. */
  sites: Site[];
  owners: Owner[];
  comments: t.Comment[];
  errors: { offset: number; message: string }[];
}

export function mayHoldScripts(file: string): boolean {
  return SCRIPT_EXTENSION.test(file) || MARKUP_EXTENSION.test(file);
}

/** Returns nothing for a file that a tool can read as it is, or that is broken for reasons of its own. */
export function readSyntax(file: string, text: string): Syntax | undefined {
  const scripts: (Script | undefined)[] = MARKUP_EXTENSION.test(file) ? scriptsOf(text, file) : [undefined];
  const found = scripts.flatMap((script) => {
    const code = script ? inPlace(text, script) : text;
    if (!mayUseSyntax(code)) return [];
    const source = { filename: file, language: script?.language, sourceType: script?.sourceType };
    return readScript(code, dialectOf(code, source)) ?? [];
  });
  if (found.length === 0) return undefined;
  return {
    sites: found.flatMap(({ sites }) => sites),
    owners: found.flatMap(({ owners }) => owners),
    comments: found.flatMap(({ comments }) => comments),
    errors: found.flatMap(({ errors }) => errors),
  };
}

function readScript(code: string, dialect: Dialect): Syntax | undefined {
  let source;
  try {
    source = readSource(code, dialect);
  } catch (error) {
    if (!isHostError(error)) throw error;
    // With the likely sites masked, the tool reports the real mistake and not the first `#`.
    const sites = sitesInBrokenText(code, findCandidates(code));
    const errors = [{ offset: error.pos, message: error.message.replace(/ \(\d+:\d+\)$/, "") }];
    return sites.length > 0 ? { sites, owners: [], comments: [], errors } : undefined;
  }
  if (!source?.sites.length) return undefined;

  const { ast, sites, diagnostics } = source;
  const tree = new Tree(ast);
  const misused = new Set(diagnostics.map(({ node }) => sites.findLast((site) => outerStart(site) < node.end!)));
  const functions = tree.nodes.filter(isFunction).filter((node) => privateParamsOf(node).length > 0);
  const isTypeScript = dialect.types === "typescript";
  return {
    sites: sites.filter((site) => !misused.has(site) && site.name !== REST_SITE),
    owners: diagnostics.length > 0 ? [] : functions.map((node) => ({ node, tree, isTypeScript })),
    comments: ast.comments ?? [],
    errors: diagnostics.map(({ node, message }) => ({ offset: node.start!, message })),
  };
}
