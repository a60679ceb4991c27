import type ts from "typescript";
import { type FunctionOutline, holds, type View } from "../view/view";
import type { Documents, TypeScript } from "./documents";
import { resultToSource, spanToSource, toSpan } from "./results";

type GetHelp = ts.LanguageService["getSignatureHelpItems"];

/** Inside a function, help for a call of that function lists its private parameters too. */
export function signatureHelp(typescript: TypeScript, service: ts.LanguageService, documents: Documents): GetHelp {
  const parentCall = (node: ts.Node) => typescript.findAncestor(node.parent, typescript.isCallExpression);

  /** The innermost call that has `position` between its parentheses. */
  function callAt(node: ts.Node, position: number): ts.CallExpression | undefined {
    const inner = node.forEachChild((child) =>
      child.pos <= position && position <= child.end ? callAt(child, position) : undefined,
    );
    if (inner || !typescript.isCallExpression(node) || position < node.arguments.pos) return inner;
    return position < node.end || node.arguments.end === node.end ? node : undefined;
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
    let call = callAt(service.getProgram()!.getSourceFile(fileName)!, inView);
    let help = atCursor;
    // Private arguments are in a call of the check, in a call that spreads its result into the user's call.
    if (atCursor && call && view.names.isHelper(call.expression.getText(), "check")) {
      call = parentCall(parentCall(call)!)!;
      help = service.getSignatureHelpItems(fileName, call.arguments.pos, undefined);
    }
    if (!help || !atCursor) return undefined;

    const owner = call && ownerOf(view, call, position);
    const extra = owner ? privateParameters(fileName, view, owner) : [];
    const items = help.items.map((item) => {
      const parameters =
        item.parameters.length === owner?.publicCount ? [...item.parameters, ...extra] : item.parameters;
      const callee = call && /^\S*?\((.*)\)$/.exec(call.expression.getText())?.[1];
      const isUnnamed = callee && view.names.occurIn(call!.expression.getText()[0]);
      return {
        ...item,
        parameters,
        prefixDisplayParts: isUnnamed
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
