import type * as babel from "@babel/core";
import { analyze } from "../analysis";
import { checkStrict } from "../checks/strict";
import { type Diagnostic, inSourceOrder, PrivateParamError } from "../messages/errors";
import type { Options } from "../options";
import { planFile } from "../plan";
import type { Settings } from "../plan/model";
import { hasPrivateParams } from "../syntax/parser-override";
import { validate } from "../syntax/validate";
import { Rewrite } from "../transform";
import { EditableTree } from "../transform/emit/editable-tree";
import type { SourceFile } from "../transform/source-file";
import { describeOtherPlugins, wasParsedHere } from "./host";
import { describePlans, type PrivateParamsMetadata } from "./metadata";
import { warnInNextRoute } from "./next-routes";
import { reportWarnings } from "./report-warnings";

/** Compiles the private parameters of one file, in place, for the other plugins of a Babel run to carry on with. */
export function runPass(api: typeof babel, file: babel.BabelFile, options: Required<Options>): void {
  const metadata = file.metadata as Partial<PrivateParamsMetadata>;
  metadata.privateParams ??= [];
  metadata.privateParamsWarnings ??= [];
  if (!hasPrivateParams(file.ast, wasParsedHere(file) ? file.code : undefined)) return;
  warnInNextRoute(file);
  compileTree(api, file, { ...options, ...describeOtherPlugins(file), keepsLines: false });
}

/** Compiles a file that is known to have private parameters, in place. */
export function compileTree(api: typeof babel, file: SourceFile, settings: Settings): void {
  const fail = (diagnostic: Diagnostic): never => failAt(file, diagnostic);
  const failOnFirst = (diagnostics: Diagnostic[]): void => inSourceOrder(diagnostics).forEach(fail);

  // The parser usually throws on a misuse. It has not with `errorRecovery`, or if the AST was made elsewhere.
  const recovered = (file.ast as { errors?: unknown[] }).errors?.find((error) => error instanceof PrivateParamError);
  if (recovered) fail(recovered.diagnostic);
  const tree = new EditableTree(file.ast);
  failOnFirst(validate(tree));

  const analysis = analyze(file.ast, tree);
  failOnFirst([...analysis.diagnostics, ...(settings.strict ? checkStrict(analysis) : [])]);
  reportWarnings(file, analysis, settings);

  const rewrite = new Rewrite({ api, file, tree, scopes: analysis.scopes, fail, otherPlugins: settings });
  rewrite.expandForwarding(analysis.owners);
  if (settings.inject) rewrite.prepareInjection(analysis.owners);
  const plans = planFile(analysis, settings);
  (file.metadata as PrivateParamsMetadata).privateParams = describePlans(plans);
  rewrite.run(plans);
  delete file.ast.program.extra?.privateParams;
}

export function failAt(file: SourceFile, diagnostic: Diagnostic): never {
  const error = new PrivateParamError(diagnostic);
  error.message = file.hub.buildError(diagnostic.node, error.message, SyntaxError).message;
  throw error;
}
