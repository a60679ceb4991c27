import type ts from "typescript";
import { type FunctionOutline, holds, shareName, type View } from "../view/view";
import type { Documents, TypeScript } from "./documents";
import { resultToSource, spanToSource, toSpan } from "./results";

type GetHelp = ts.LanguageService["getSignatureHelpItems"];

interface Callee {
  fileName: string;
  outline: FunctionOutline;
}

/** Help for a call lists the private or protected parameters too, where the call can set them. */
export function signatureHelp(typescript: TypeScript, service: ts.LanguageService, documents: Documents): GetHelp {
  /** The call that `help` is for. */
  function callOf(node: ts.Node, help: ts.SignatureHelpItems): ts.CallExpression | undefined {
    const { start } = help.applicableSpan;
    if (typescript.isCallExpression(node) && node.arguments.pos === start) return node;
    return node.forEachChild((child) => (child.pos <= start && start <= child.end ? callOf(child, help) : undefined));
  }

  /**
   * A view moves private arguments into a generated call that checks their types, and spreads its result into the
   * user's call. If `call` is such a generated one, this returns the user's.
   */
  function callAroundCheck(view: View, call: ts.CallExpression): ts.CallExpression | undefined {
    const spread = call.parent.parent;
    const isScaffolding = !view.map.toSource({ start: call.getStart(), end: call.end });
    return isScaffolding && typescript.isSpreadElement(spread)
      ? typescript.findAncestor(spread, typescript.isCallExpression)
      : undefined;
  }

  /** The function that `call` names, if the code at `position` may pass it private or protected arguments. */
  function calleeOf(fileName: string, view: View, call: ts.CallExpression, position: number): Callee | undefined {
    const checker = service.getProgram()!.getTypeChecker();
    const symbol = checker.getSymbolAtLocation(call.expression);
    const target = symbol && symbol.flags & typescript.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const enclosing = view.functions.filter(({ range }) => holds(range, position));
    for (const declaration of target?.declarations ?? []) {
      const home = declaration.getSourceFile().fileName;
      const homeView = documents.viewOf(home);
      const name = typescript.getNameOfDeclaration(declaration);
      const isDeclared = ({ ownNames, range }: FunctionOutline): boolean =>
        name
          ? ownNames.some(({ start }) => start === homeView!.map.nearestInSource(name.getStart()))
          : range.end === homeView!.map.nearestInSource(declaration.end);
      const outline = homeView?.functions.findLast(
        (fn) => isDeclared(fn) && enclosing.some((caller) => caller === fn || shareName(caller, fn)),
      );
      if (outline) return { fileName: home, outline };
    }
    // Through an interface or a wrapper, a call by the function's own key is taken to have its parameters.
    const { end } = view.locate({ start: call.expression.getStart(), end: call.expression.end });
    const key = /[\p{ID_Continue}$]*$/u.exec(view.source.slice(Math.max(0, end - 200), end))![0];
    const outline = enclosing.findLast(
      ({ protectedNames, ownNames }) =>
        protectedNames.length > 0 && ownNames.some((own) => view.source.slice(own.start, own.end) === key),
    );
    return outline && { fileName, outline };
  }

  /** TypeScript has no name for a callee that the view has wrapped in a helper. */
  function nameOfWrapped(view: View, callee: ts.Expression): string | undefined {
    if (!view.names.scaffoldingOccursIn(callee.getText().slice(0, 2))) return undefined;
    if (typescript.isElementAccessExpression(callee)) return (callee.argumentExpression as ts.StringLiteral).text;
    return typescript.isCallExpression(callee) ? callee.arguments[0].getText() : undefined;
  }

  function privateParameters({ fileName, outline }: Callee): ts.SignatureHelpParameter[] {
    const view = documents.viewOf(fileName)!;
    return outline.params
      .filter(({ isStatic }) => !isStatic)
      .map(({ name, declaration }) => {
        const info = service.getQuickInfoAtPosition(fileName, view.map.toView(declaration.start));
        const parts = info?.displayParts ?? [];
        const type = parts.slice(parts.findIndex(({ text }) => text === ":"));
        const displayParts = [{ text: name, kind: "parameterName" }, { text: "?", kind: "punctuation" }, ...type];
        return { name, displayParts, documentation: info?.documentation ?? [], isOptional: true, isRest: false };
      });
  }

  return (fileName, position, options) => {
    const view = documents.viewOf(fileName);
    if (!view) return service.getSignatureHelpItems(fileName, position, options);
    const inView = view.map.toView(position);
    const atCursor = service.getSignatureHelpItems(fileName, inView, options);
    if (!atCursor) return undefined;
    const inner = callOf(service.getProgram()!.getSourceFile(fileName)!, atCursor);
    const outer = inner && callAroundCheck(view, inner);
    const call = outer ?? inner;
    const help = outer ? service.getSignatureHelpItems(fileName, outer.arguments.pos, undefined) : atCursor;
    if (!help) return undefined;

    const owner = call && calleeOf(fileName, view, call, position);
    const extra = owner ? privateParameters(owner) : [];
    const items = help.items.map((item) => {
      const parameters =
        item.parameters.length === owner?.outline.publicCount ? [...item.parameters, ...extra] : item.parameters;
      const callee = call && nameOfWrapped(view, call.expression);
      return {
        ...item,
        parameters,
        prefixDisplayParts: callee
          ? [{ text: callee, kind: "text" }, ...item.prefixDisplayParts]
          : item.prefixDisplayParts,
      };
    });
    const { argumentIndex, argumentCount } = atCursor;
    const applicableSpan = spanToSource(view, help.applicableSpan) ?? toSpan({ start: position, end: position });
    return {
      ...help,
      items: resultToSource(documents, fileName, items)!,
      applicableSpan,
      argumentIndex,
      argumentCount,
    };
  };
}
