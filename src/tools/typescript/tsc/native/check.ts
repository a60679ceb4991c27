import { checkOffers, type OfferHost } from "../../offer-check";
import type { View } from "../../view/view";
import { Compiled, needsCompiler } from "../compiled";
import type { NativeDiagnostic, NativeProgram } from "./api";
import { rangeOf, toDiagnostics, toSource } from "./diagnostics";
import type { Project } from "./projects";
import type { Sources } from "./sources";

const ALIAS = 1 << 21;

/** A project's errors, in the steps that tsc takes: each runs only if those before it found nothing. */
export function check(sources: Sources, project: Project, program: NativeProgram): NativeDiagnostic[] {
  const { options, pluginOptions } = project;
  const inSource = (diagnostics: readonly NativeDiagnostic[]) => diagnostics.map((each) => toSource(sources, each));
  const problemsOf = ([fileName, view]: [string, View]) => {
    const checked = needsCompiler(options, pluginOptions) ? Compiled.of(fileName, view, pluginOptions) : view;
    return toDiagnostics(checked.problems(false), fileName, view);
  };
  const { ofReading, ofOptions } = configErrors(sources, project, program);
  const declares = options.declaration || options.composite;
  const steps = [
    () => inSource(program.getSyntacticDiagnostics()),
    () => inSource(ofOptions()),
    () => [...inSource(typeErrors(sources, project, program)), ...[...sources.viewsIn(program)].flatMap(problemsOf)],
    () => (declares && (options.noEmit || options.noEmitOnError) ? inSource(program.getDeclarationDiagnostics()) : []),
  ];
  let found: NativeDiagnostic[] = [];
  for (const step of options.listFilesOnly ? steps.slice(0, 2) : steps) if (found.length === 0) found = step();
  return [...ofReading, ...found];
}

/** The errors of reading the configuration, which stop no step, and those of the options in it, which do. */
function configErrors({ session }: Sources, { options }: Project, program: NativeProgram) {
  const isSame = (a: NativeDiagnostic) => (b: NativeDiagnostic) => a.code === b.code && a.text === b.text;
  // Only a program that is opened from the file, and so lacks the command line's flags, knows places in it.
  let known: NativeDiagnostic[] | undefined;
  const placed = (diagnostic: NativeDiagnostic): NativeDiagnostic => {
    if (diagnostic.fileName || !options.configFilePath) return diagnostic;
    known ??= session
      .createSnapshot({ openProjects: [options.configFilePath] })
      .getProjects()
      .flatMap(({ program }) => [...program.getConfigFileParsingDiagnostics(), ...program.getProgramDiagnostics()]);
    return known.find(isSame(diagnostic)) ?? diagnostic;
  };
  const ofReading = program.getConfigFileParsingDiagnostics();
  // The API repeats the first kind among the global errors.
  const ofOptions = () =>
    [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]
      .filter((each) => !ofReading.some(isSame(each)))
      .map(placed);
  return { ofReading: ofReading.map(placed), ofOptions };
}

function typeErrors(sources: Sources, project: Project, program: NativeProgram): NativeDiagnostic[] {
  const views = sources.viewsIn(program);
  const withOffers = new Map<string, NativeDiagnostic[]>();
  for (const [fileName, { offers }] of views) if (offers.length > 0) withOffers.set(fileName, []);
  const others: NativeDiagnostic[] = [];
  for (const diagnostic of program.getSemanticDiagnostics()) {
    if (sources.viewOf(diagnostic.fileName)?.isWorthReporting(rangeOf(diagnostic)) === false) continue;
    (withOffers.get(diagnostic.fileName ?? "") ?? others).push(diagnostic);
  }

  const host: OfferHost<NativeDiagnostic> = {
    views,
    rangeOf,
    moved(diagnostic, move) {
      if (!diagnostic.fileName) return diagnostic;
      const { start, end } = move(diagnostic.fileName, rangeOf(diagnostic));
      const relatedInformation = diagnostic.relatedInformation?.map((each) => host.moved(each, move));
      return { ...diagnostic, pos: start, end, relatedInformation };
    },
    symbolAt(fileName, position) {
      const { checker } = program.getProject();
      const found = checker.getSymbolAtPosition(fileName, position);
      if (!found) return undefined;
      const { name, flags, declarations } = found.flags & ALIAS ? checker.getAliasedSymbol(found) : found;
      const nodes = declarations.flatMap((handle) => handle.resolve() ?? []);
      return { name, flags, declarations: nodes.map((node) => ({ fileName: node.getSourceFile().fileName, node })) };
    },
    recheck(texts) {
      const secondProgram = sources.createProgram(project, texts);
      return (fileName) => secondProgram.getSemanticDiagnostics(fileName);
    },
  };
  return [...others, ...[...checkOffers(host, withOffers).values()].flat()];
}
