import type ts from "typescript";
import { isWorthReporting, rangeOf } from "./diagnostics";
import { checkOffers, type OfferHost } from "./offer-check";
import { createSecondProgram, type ProgramFactory } from "./second-program";
import type { Range } from "./view/position-map";
import type { View } from "./view/view";

const ALIAS = 2097152 satisfies ts.SymbolFlags.Alias;

type ViewOf = (fileName: string) => View | undefined;
type Check = (file: ts.SourceFile) => readonly ts.Diagnostic[];

/** For a compiler that checks every file: turns its check of a view into the errors that are worth reporting. */
export function viewChecker(
  factory: ProgramFactory,
  program: ts.Program,
  host: ts.CompilerHost,
  viewOf: ViewOf,
  check: Check,
): Check {
  const worthwhile: Check = (file) => check(file).filter((each) => isWorthReporting(viewOf(file.fileName)!, each));
  const offers = ({ fileName }: ts.SourceFile): boolean => Boolean(viewOf(fileName)?.offers.length);
  let withOffers: Map<string, readonly ts.Diagnostic[]> | undefined;
  return (file) => {
    if (!offers(file)) return worthwhile(file);
    // All are done at once, so that one second program serves them.
    withOffers ??= checkOffers(
      offerHostOf(factory, program, host, viewOf),
      new Map(program.getSourceFiles().flatMap((each) => (offers(each) ? [[each.fileName, worthwhile(each)]] : []))),
    );
    return withOffers.get(file.fileName)!;
  };
}

/** What the check of offers needs of TypeScript 5 and 6, in tsc and in the editor. */
export function offerHostOf(
  factory: ProgramFactory,
  program: ts.Program,
  host: ts.CompilerHost | ts.LanguageServiceHost,
  viewOf: ViewOf,
): OfferHost<ts.Diagnostic> {
  const views = new Map<string, View>();
  for (const { fileName } of program.getSourceFiles()) {
    const view = viewOf(fileName);
    if (view) views.set(fileName, view);
  }
  const tokenAt = (node: ts.Node, position: number): ts.Node =>
    factory.forEachChild(node, (child) => (position < child.end ? tokenAt(child, position) : undefined)) ?? node;

  function moved<D extends ts.DiagnosticRelatedInformation>(
    diagnostic: D,
    move: (name: string, range: Range) => Range,
  ): D {
    if (!diagnostic.file) return diagnostic;
    const { fileName } = diagnostic.file;
    const { start, end } = move(fileName, rangeOf(diagnostic));
    const relatedInformation = (diagnostic as ts.Diagnostic).relatedInformation?.map((each) => moved(each, move));
    return { ...diagnostic, file: program.getSourceFile(fileName), start, length: end - start, relatedInformation };
  }

  return {
    views,
    rangeOf,
    moved,
    symbolAt(fileName, position) {
      const checker = program.getTypeChecker();
      const found = checker.getSymbolAtLocation(tokenAt(program.getSourceFile(fileName)!, position));
      if (!found) return undefined;
      const { escapedName, flags, declarations = [] } = found.flags & ALIAS ? checker.getAliasedSymbol(found) : found;
      return {
        name: escapedName as string,
        flags,
        declarations: declarations.map((node) => ({ fileName: fileOf(node).fileName, node })),
      };
    },
    recheck(texts) {
      const second = createSecondProgram(factory, program, host, ({ fileName }) => texts.get(fileName));
      return (fileName) => second.getSemanticDiagnostics(second.getSourceFile(fileName));
    },
  };
}

/** In tsc, nodes have no methods. */
const fileOf = (node: ts.Node): ts.SourceFile => (node.parent ? fileOf(node.parent) : (node as ts.SourceFile));
