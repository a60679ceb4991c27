import type ts from "typescript";
import { type FunctionOutline, holds, type View } from "../view/view";
import type { Documents, TypeScript } from "./documents";
import { resultToSource, spanToSource, toSpan } from "./results";

type GetHelp = ts.LanguageService["getSignatureHelpItems"];

/** Inside a function, help for a call of that function lists its private parameters too. */
export function signatureHelp(typescript: TypeScript, service: ts.LanguageService, documents: Documents): GetHelp {
  /** The call that `help` is for. */
  function callOf(node: ts.Node, help: ts.SignatureHelpItems): ts.CallExpression | undefined {
    const { start } = help.applicableSpan;
    if (typescript.isCallExpression(node) && node.arguments.pos === start) return node;
    return node.forEachChild((child) => (child.pos <= start && start <= child.end ? callOf(child, help) : undefined));
  }

  /** Private arguments are in a call of the check, in a call that spreads its result into the user's call. */
  function callAroundCheck(view: View, call: ts.CallExpression): ts.CallExpression | undefined {
    const spread = call.parent.parent;
    const isScaffolding = !view.map.toSource({ start: call.getStart(), end: call.end });
    return isScaffolding && typescript.isSpreadElement(spread)
      ? typescript.findAncestor(spread, typescript.isCallExpression)
      : undefined;
  }

  /** The enclosing function with private parameters that `call` names. */
  function ownerOf(view: View, call: ts.CallExpression, position: number): FunctionOutline | undefined {
    const checker = service.getProgram()!.getTypeChecker();
    const declarations = checker.getSymbolAtLocation(call.expression)?.declarations ?? [];
    const starts = declarations
      .filter((declaration) => declaration.getSourceFile() === call.getSourceFile())
      .map((declaration) => typescript.getNameOfDeclaration(declaration) ?? declaration)
      .map((name) => view.map.nearestInSource(name.getStart()));
    return view.functions.findLast(
      ({ range, ownNames }) => holds(range, position) && ownNames.some(({ start }) => starts.includes(start)),
    );
  }

  /** TypeScript has no name for a callee that the view has wrapped in a helper. */
  function nameOfWrapped(view: View, callee: ts.Expression): string | undefined {
    if (!view.names.scaffoldingOccursIn(callee.getText().slice(0, 2))) return undefined;
    if (typescript.isElementAccessExpression(callee)) return (callee.argumentExpression as ts.StringLiteral).text;
    return typescript.isCallExpression(callee) ? callee.arguments[0].getText() : undefined;
  }

  function privateParameters(fileName: string, view: View, owner: FunctionOutline): ts.SignatureHelpParameter[] {
    return owner.params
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

    const owner = call && ownerOf(view, call, position);
    const extra = owner ? privateParameters(fileName, view, owner) : [];
    const items = help.items.map((item) => {
      const parameters =
        item.parameters.length === owner?.publicCount ? [...item.parameters, ...extra] : item.parameters;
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
