import type * as t from "@babel/types";
import { isFunction } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import { type Context, type Edit, editsTo } from "./edits";
import { endsInBareIf, hasInOperator, hidesCall, needsParentheses, startsAmbiguously } from "./parentheses";
import type { Piece, Remark } from "./pieces";
import { type Hole, isPattern, isStatement, isStatementList, type Shapes } from "./shapes";
import { fieldsOf, isForHead } from "./snapshot";
import { reindent } from "./source-text";

/** What a node inherits from the text around it. */
interface Setting {
  /** That of the line on which the node starts. */
  indent: string;
  /** Where generated code without a place of its own is mapped to. */
  origin?: number;
  isPinned?: boolean;
  isInForHead?: boolean;
  /** Whether a function's body has been put before this statement. What is left of that function gives up its lines. */
  followsBody?: boolean;
}

/** Turns a tree that has been edited into pieces. What was left alone is copied, even where it has moved. */
export class Printer {
  private readonly pieces: Piece[] = [];
  /** The start of a node whose text begins with that of a child. The child goes to its line. */
  private sought: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly shapes: Shapes,
  ) {}

  print(program: t.Program): Piece[] {
    const { source, snapshot } = this.context;
    const whole = { ...snapshot.program, start: 0, end: source.text.length };
    const edits = editsTo(this.context, whole, program);
    if (!edits) throw new Error("private-params: the printer cannot change a file's directives or its kind.");
    this.printEdited(whole, edits, { indent: "", isPinned: true });
    return this.pieces;
  }

  private text(text: string, origin?: number, seeksLine?: boolean, name?: string): void {
    this.pieces.push({ kind: "text", text, origin, seeks: seeksLine ? origin : this.sought, name });
    this.sought = undefined;
  }

  private comments(comments: t.Comment[] | null | undefined, side: Remark["side"], indent: string, on?: t.Node): void {
    for (const comment of comments ?? []) {
      this.pieces.push({ kind: "comment", comment, side, indent, isOnStatement: on && isStatement(on) });
    }
  }

  private printNode(node: t.Node, setting: Setting, isLoopHead: boolean): void {
    const { snapshot } = this.context;
    const original = snapshot.originalOf(node);
    const declaresInHead = isLoopHead && node.type === "VariableDeclaration";
    const edits =
      original && !snapshot.isEntangled(original) && !declaresInHead && editsTo(this.context, original, node);
    if (edits) this.printEdited(original, edits, setting);
    else this.printAnew(node, setting, declaresInHead);
  }

  private printEdited(original: t.Node, edits: Edit[], setting: Setting): void {
    const { source, snapshot } = this.context;
    const [from, to] = [source.indentAt(original.start!), setting.indent];
    const isPinned = !!setting.isPinned && !(setting.followsBody && isFunction(original));
    let done = original.start!;
    const copyUpTo = (end: number, mayMove = false): void => {
      if (end > done) this.pieces.push({ kind: "copy", start: done, end, isPinned: isPinned && !mayMove, from, to });
    };
    this.sought = undefined;
    edits.forEach((edit, index) => {
      // Code that is hoisted out of a statement can keep its lines only if the statement's comment gives way.
      copyUpTo(edit.start, edits[index - 1]?.joins === "after" && !!edit.old && source.above(edit.old) === done);
      const indent = reindent(source.indentAt(edit.start), from, to);
      const origin = edit.parent.type === "Program" && !edit.old ? undefined : (edit.old ?? original).start!;
      const staysPut = !!edit.old && snapshot.originalOf(edit.nodes[0]) === edit.old;
      const followsBody = setting.followsBody || this.insertsBody(edits[index - 1], edit);
      const before = this.pieces.length;
      this.printEdit(edit, { ...setting, indent, origin, followsBody, isPinned: isPinned && staysPut });
      const { start, end } = edit;
      this.pieces.push({ kind: "leftovers", start, end, indent, pieceCount: this.pieces.length - before });
      done = Math.max(done, end);
    });
    copyUpTo(original.end!);
    if (edits.length > 0 && source.lacksSemicolon(original)) this.pieces.push({ kind: "openEnd" });
  }

  /** Whether an edit inserts a new function that holds a statement from the text that the next edit changes. */
  private insertsBody(edit: Edit | undefined, next: Edit): boolean {
    const { snapshot } = this.context;
    let found = false;
    for (const inserted of edit?.joins === "after" ? edit.nodes : []) {
      walk(inserted, (node) => {
        const original = snapshot.originalOf(node);
        found ||= !!original && isStatement(node) && original.start! >= next.start && original.end! <= next.end;
        return !found && !original;
      });
    }
    return found;
  }

  private printEdit({ parent, key, nodes, old, joins }: Edit, setting: Setting): void {
    const isList = isStatementList(parent, key);
    const separate = (): void => {
      if (isList) this.pieces.push({ kind: "break", indent: setting.indent });
      else this.text(", ", setting.origin);
    };
    if (joins === "before") separate();
    if (isList && !old) this.printStatements(parent, key, nodes, setting);
    else {
      nodes.forEach((node, index) => {
        if (index > 0) separate();
        this.printChild(parent, key, node, setting, old);
      });
    }
    if (joins === "after") separate();
  }

  private printStatements(parent: t.Node, key: string, nodes: t.Node[], setting: Setting): void {
    const { source, snapshot } = this.context;
    nodes.forEach((node, index) => {
      const original = snapshot.originalOf(node);
      const isDouble = original && source.breaksBefore(source.above(original)) > 1;
      if (index > 0) this.pieces.push({ kind: "break", indent: setting.indent, isDouble });
      this.printChild(parent, key, node, setting);
    });
  }

  /** Prints a node with its comments, and the parentheses that it needs here. `old` is what it replaces in copied text. */
  private printChild(parent: t.Node, key: string, child: t.Node, outer: Setting, old?: t.Node): void {
    const { pieces } = this;
    const isLoopHead = isForHead(parent, key);
    const isInForHead = isLoopHead || (outer.isInForHead && !isStatement(child));
    const setting = !isInForHead === !outer.isInForHead ? outer : { ...outer, isInForHead };
    const written = old ? undefined : this.meaningfulParenthesis(child);
    const isInside = ({ start }: t.Comment): boolean => written !== undefined && start! > written;

    this.comments(
      child.leadingComments?.filter((each) => !isInside(each)),
      "leading",
      setting.indent,
      child,
    );
    const start = pieces.length;
    this.comments(child.leadingComments?.filter(isInside), "leading", setting.indent);
    this.printNode(child, setting, isLoopHead);

    const isDangling = parent.type === "IfStatement" && key === "consequent" && parent.alternate && endsInBareIf(child);
    if (isDangling || written !== undefined || this.needsParentheses(parent, key, child, setting, start, old)) {
      const origin = written ?? child.loc?.start.index ?? setting.origin;
      pieces.splice(start, 0, {
        kind: "text",
        text: isDangling ? "{" : "(",
        origin,
        seeks: child.loc ? origin : undefined,
      });
      this.text(isDangling ? "}" : ")", origin);
    }
    this.comments(child.trailingComments, "trailing", setting.indent);
  }

  /** Where a moved expression's parenthesis was, if it makes a JSDoc cast or lets the expression start on a later line. */
  private meaningfulParenthesis(node: t.Node): number | undefined {
    const { source, snapshot } = this.context;
    const original = snapshot.originalOf(node);
    const start = original?.extra?.parenStart as number | undefined;
    if (start === undefined || isPattern(node) !== (node.type === "Identifier")) return undefined;
    return node.leadingComments?.length || source.breaksBetween(start, original!.start!) ? start : undefined;
  }

  private needsParentheses(
    parent: t.Node,
    key: string,
    child: t.Node,
    setting: Setting,
    start: number,
    old?: t.Node,
  ): boolean {
    // The generator puts parentheses around whatever we give it for a decorator.
    if (old ? old.extra?.parenthesized : parent.type === "Decorator") return false;
    if (startsAmbiguously(parent, key, child, () => this.textFrom(start))) return true;
    const isAlike = old?.type === child.type && fieldsOf(old).operator === fieldsOf(child).operator;
    if (isAlike && child.type !== "NewExpression" && !child.type.startsWith("TSNonNull"))
      return hidesCall(parent, key, child);
    const hidesIn = !!setting.isInForHead && child.type.endsWith("Expression") && hasInOperator(child);
    return hidesIn || needsParentheses(parent, key, child);
  }

  /** The first few characters of the code from a piece on. */
  private textFrom(index: number): string {
    const ENOUGH = 40;
    let text = "";
    for (; index < this.pieces.length && text.length < ENOUGH; index++) {
      const piece = this.pieces[index];
      if (piece.kind === "text") text += piece.text;
      if (piece.kind === "copy")
        text += this.context.source.text.slice(piece.start, Math.min(piece.end, piece.start + ENOUGH));
    }
    return text;
  }

  private printAnew(node: t.Node, outer: Setting, dropsSemicolon: boolean): void {
    const { source } = this.context;
    const { loc } = node;
    const setting: Setting = {
      indent: outer.indent,
      origin: loc?.start.index ?? outer.origin,
      isInForHead: outer.isInForHead,
    };
    if (node.type === "ObjectProperty" && isShorthand(node)) return this.printChild(node, "value", node.value, setting);

    for (const decorator of (fieldsOf(node).decorators as t.Decorator[] | undefined) ?? []) {
      this.printChild(node, "decorators", decorator, setting);
      this.text(" ", setting.origin);
    }
    // No line may end after `return`, so the whole statement goes to the line of its value.
    const first = loc ?? (node.type === "ReturnStatement" ? node.argument?.loc : undefined);
    const shape = this.shapes.of(node);
    let { indent } = setting;
    this.sought = first?.start.index ?? this.sought;
    shape.forEach((part, index) => {
      const isLast = index === shape.length - 1;
      if (typeof part !== "string") {
        if ("key" in part) this.printHole(node, part, indent === setting.indent ? setting : { ...setting, indent });
        else this.pieces.push({ kind: "break", indent: (indent = setting.indent + source.step.repeat(part.depth)) });
      } else if (index === 0) {
        const name = node.type === "Identifier" && loc?.identifierName !== node.name ? loc?.identifierName : undefined;
        this.text(part, first?.start.index ?? setting.origin, !!first, name ?? undefined);
      } else if (isLast && loc && /^[})]$/.test(part) && source.text[loc.end.index - 1] === part) {
        this.text(part, loc.end.index - 1, node.type !== "JSXExpressionContainer");
      } else if (!(isLast && dropsSemicolon)) this.text(part, setting.origin);
    });
    if (isPattern(node)) this.printType(node, setting);
    if (
      node.innerComments &&
      !shape.some((part) => typeof part === "object" && "key" in part && isStatementList(node, part.key))
    ) {
      this.comments(node.innerComments, "trailing", setting.indent);
    }
  }

  private printType(pattern: t.Node, setting: Setting): void {
    const { optional, definite, typeAnnotation } = fieldsOf(pattern);
    if (optional || definite) this.text(optional ? "?" : "!", setting.origin);
    if (typeAnnotation) this.printChild(pattern, "typeAnnotation", typeAnnotation as t.Node, setting);
  }

  private printHole(parent: t.Node, { key, index }: Hole, setting: Setting): void {
    const value = fieldsOf(parent)[key];
    if (isStatementList(parent, key)) {
      this.comments(parent.innerComments, "leading", setting.indent, parent);
      return this.printStatements(parent, key, value as t.Node[], setting);
    }
    const child = (index === undefined ? value : (value as t.Node[])[index]) as t.Node;
    if (child.type === "TemplateElement") return this.text(child.value.raw, child.loc?.start.index);
    // The `!` of `let a!: T` belongs to the declarator, but is written inside the name.
    const isDefinite = parent.type === "VariableDeclarator" && key === "id" && parent.definite;
    this.printChild(parent, key, isDefinite ? Object.assign({ definite: true }, child) : child, setting);
  }
}

function isShorthand({ shorthand, key, value }: t.ObjectProperty): boolean {
  const target = value.type === "AssignmentPattern" ? value.left : value;
  return shorthand && key.type === "Identifier" && target.type === "Identifier" && key.name === target.name;
}
