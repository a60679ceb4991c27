import type * as t from "@babel/types";
import { isFunction } from "../../../ast/nodes";
import { fieldsOf, walk } from "../../../ast/tree";
import { type Context, type Edit, editsTo } from "./edits";
import { endsInBareIf, hasInOperator, hidesCall, needsParentheses, startsAmbiguously } from "./parentheses";
import type { Piece, MovedComment } from "./pieces";
import { type Hole, isPattern, isStatement, isStatementList, type Outlines } from "./outlines";
import { isForHead } from "./snapshot";
import { reindent } from "./source-text";

/** What a node inherits from the text around it. */
interface Surroundings {
  /** The indentation of the line on which the node starts. */
  indent: string;
  /** Where generated code without a place of its own is mapped to. */
  origin?: number;
  /** Whether the node is still where it was written, and so is everything around it. */
  isUnmoved?: boolean;
  isInForHead?: boolean;
  /** Whether a function's body has been hoisted before this statement. The body has then taken the function's lines. */
  followsHoistedBody?: boolean;
}

/** Turns a tree that has been edited into pieces. What was left alone is copied, even where it has moved. */
export class Printer {
  private readonly pieces: Piece[] = [];
  /** Set while a node's text is yet to begin with that of a child: the offset on whose line the child belongs. */
  private pendingLineOf: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly outlines: Outlines,
  ) {}

  print(program: t.Program): Piece[] {
    const { source, snapshot } = this.context;
    const whole = { ...snapshot.program, start: 0, end: source.text.length };
    const edits = editsTo(this.context, whole, program);
    if (!edits) throw new Error("private-params: the printer cannot change a file's directives or its kind.");
    this.printEdited(whole, edits, { indent: "", isUnmoved: true });
    return this.pieces;
  }

  private text(text: string, origin?: number, keepsLine?: boolean, name?: string): void {
    this.pieces.push({ kind: "text", text, origin, onLineOf: keepsLine ? origin : this.pendingLineOf, name });
    this.pendingLineOf = undefined;
  }

  private comments(
    comments: t.Comment[] | null | undefined,
    side: MovedComment["side"],
    indent: string,
    on?: t.Node,
  ): void {
    if (!comments) return;
    for (const comment of comments) {
      this.pieces.push({ kind: "comment", comment, side, indent, isOnStatement: on && isStatement(on) });
    }
  }

  private printNode(node: t.Node, around: Surroundings, isLoopHead: boolean): void {
    const { snapshot } = this.context;
    const original = snapshot.originalOf(node);
    const declaresInHead = isLoopHead && node.type === "VariableDeclaration";
    const edits =
      original && !snapshot.isCopyableOnlyInPlace(original) && !declaresInHead && editsTo(this.context, original, node);
    if (edits) this.printEdited(original, edits, around);
    else this.printGenerated(node, around, declaresInHead);
  }

  private printEdited(original: t.Node, edits: Edit[], around: Surroundings): void {
    const { source, snapshot } = this.context;
    const [from, to] = [source.indentAt(original.start!), around.indent];
    const isUnmoved = !!around.isUnmoved && !(around.followsHoistedBody && isFunction(original));
    let done = original.start!;
    const copyUpTo = (end: number, mayMove = false): void => {
      if (end > done) this.pieces.push({ kind: "copy", start: done, end, isUnmoved: isUnmoved && !mayMove, from, to });
    };
    this.pendingLineOf = undefined;
    edits.forEach((edit, index) => {
      // The comment above a statement may be put on one line, so that a body hoisted before it can keep its lines.
      copyUpTo(edit.start, edits[index - 1]?.joins === "after" && !!edit.old && source.above(edit.old) === done);
      const indent = reindent(source.indentAt(edit.start), from, to);
      const origin = edit.parent.type === "Program" && !edit.old ? undefined : (edit.old ?? original).start!;
      const staysPut = !!edit.old && snapshot.originalOf(edit.nodes[0]) === edit.old;
      const followsHoistedBody = around.followsHoistedBody || this.insertsHoistedBody(edits[index - 1], edit);
      const before = this.pieces.length;
      this.printEdit(edit, { ...around, indent, origin, followsHoistedBody, isUnmoved: isUnmoved && staysPut });
      const { start, end } = edit;
      this.pieces.push({ kind: "leftoverComments", start, end, indent, pieceCount: this.pieces.length - before });
      done = Math.max(done, end);
    });
    copyUpTo(original.end!);
    if (edits.length > 0 && source.lacksSemicolon(original)) this.pieces.push({ kind: "missingSemicolon" });
  }

  /** Whether an edit inserts a new function that holds a statement from the text that the next edit changes. */
  private insertsHoistedBody(edit: Edit | undefined, next: Edit): boolean {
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

  private printEdit({ parent, key, nodes, old, joins }: Edit, around: Surroundings): void {
    const isList = isStatementList(parent, key);
    const separate = (): void => {
      if (isList) this.pieces.push({ kind: "break", indent: around.indent });
      else this.text(", ", around.origin);
    };
    if (joins === "before") separate();
    if (isList && !old) this.printStatements(parent, key, nodes, around);
    else {
      nodes.forEach((node, index) => {
        if (index > 0) separate();
        this.printChild(parent, key, node, around, old);
      });
    }
    if (joins === "after") separate();
  }

  private printStatements(parent: t.Node, key: string, nodes: t.Node[], around: Surroundings): void {
    const { source, snapshot } = this.context;
    nodes.forEach((node, index) => {
      const original = snapshot.originalOf(node);
      const isDouble = original && source.breaksBefore(source.above(original)) > 1;
      if (index > 0) this.pieces.push({ kind: "break", indent: around.indent, isDouble });
      this.printChild(parent, key, node, around);
    });
  }

  /**
   * Prints a node with its comments, and the parentheses that it needs here. `old` is what it replaces in copied text.
   */
  private printChild(parent: t.Node, key: string, child: t.Node, outer: Surroundings, old?: t.Node): void {
    const { pieces } = this;
    const isLoopHead = isForHead(parent, key);
    const isInForHead = isLoopHead || (outer.isInForHead && !isStatement(child));
    const around = !isInForHead === !outer.isInForHead ? outer : { ...outer, isInForHead };
    const written = old ? undefined : this.meaningfulParenthesis(child);
    const isInside = ({ start }: t.Comment): boolean => written !== undefined && start! > written;

    const outside = child.leadingComments?.filter((each) => !isInside(each));
    this.comments(outside, "leading", around.indent, child);
    const start = pieces.length;
    this.comments(child.leadingComments?.filter(isInside), "leading", around.indent);
    this.printNode(child, around, isLoopHead);

    const isDangling = parent.type === "IfStatement" && key === "consequent" && parent.alternate && endsInBareIf(child);
    if (isDangling || written !== undefined || this.needsParentheses(parent, key, child, around, start, old)) {
      const origin = written ?? child.loc?.start.index ?? around.origin;
      pieces.splice(start, 0, {
        kind: "text",
        text: isDangling ? "{" : "(",
        origin,
        onLineOf: child.loc ? origin : undefined,
      });
      this.text(isDangling ? "}" : ")", origin);
    }
    this.comments(child.trailingComments, "trailing", around.indent);
  }

  /**
   * Where a moved expression's parenthesis was, if it makes a JSDoc cast or lets the expression start on a later line.
   */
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
    around: Surroundings,
    start: number,
    old?: t.Node,
  ): boolean {
    // The generator puts parentheses around whatever we give it for a decorator.
    if (old ? old.extra?.parenthesized : parent.type === "Decorator") return false;
    if (startsAmbiguously(parent, key, child, () => this.textFrom(start))) return true;
    const isAlike = old?.type === child.type && fieldsOf(old).operator === fieldsOf(child).operator;
    if (isAlike && child.type !== "NewExpression" && !child.type.startsWith("TSNonNull"))
      return hidesCall(parent, key, child);
    const hidesIn = !!around.isInForHead && child.type.endsWith("Expression") && hasInOperator(child);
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

  private printGenerated(node: t.Node, outer: Surroundings, dropsSemicolon: boolean): void {
    const { source } = this.context;
    const { loc } = node;
    const around: Surroundings = {
      indent: outer.indent,
      origin: loc?.start.index ?? outer.origin,
      isInForHead: outer.isInForHead,
    };
    if (node.type === "ObjectProperty" && isShorthand(node)) return this.printChild(node, "value", node.value, around);

    for (const decorator of (fieldsOf(node).decorators as t.Decorator[] | undefined) ?? []) {
      this.printChild(node, "decorators", decorator, around);
      this.text(" ", around.origin);
    }
    // No line may end after `return`, so the whole statement goes to the line of its value.
    const first = loc ?? (node.type === "ReturnStatement" ? node.argument?.loc : undefined);
    const outline = this.outlines.of(node);
    let { indent } = around;
    this.pendingLineOf = first?.start.index ?? this.pendingLineOf;
    outline.forEach((part, index) => {
      const isLast = index === outline.length - 1;
      if (typeof part !== "string") {
        if ("key" in part) this.printHole(node, part, indent === around.indent ? around : { ...around, indent });
        else this.pieces.push({ kind: "break", indent: (indent = around.indent + source.step.repeat(part.depth)) });
      } else if (index === 0) {
        const name = node.type === "Identifier" && loc?.identifierName !== node.name ? loc?.identifierName : undefined;
        this.text(part, first?.start.index ?? around.origin, !!first, name ?? undefined);
      } else if (isLast && loc && /^[})]$/.test(part) && source.text[loc.end.index - 1] === part) {
        this.text(part, loc.end.index - 1, node.type !== "JSXExpressionContainer");
      } else if (!(isLast && dropsSemicolon)) this.text(part, around.origin);
    });
    if (isPattern(node)) this.printType(node, around);
    if (
      node.innerComments &&
      !outline.some((part) => typeof part === "object" && "key" in part && isStatementList(node, part.key))
    ) {
      this.comments(node.innerComments, "trailing", around.indent);
    }
  }

  private printType(pattern: t.Node, around: Surroundings): void {
    const { optional, definite, typeAnnotation } = fieldsOf(pattern);
    if (optional || definite) this.text(optional ? "?" : "!", around.origin);
    if (typeAnnotation) this.printChild(pattern, "typeAnnotation", typeAnnotation as t.Node, around);
  }

  private printHole(parent: t.Node, { key, index }: Hole, around: Surroundings): void {
    const value = fieldsOf(parent)[key];
    if (isStatementList(parent, key)) {
      this.comments(parent.innerComments, "leading", around.indent, parent);
      return this.printStatements(parent, key, value as t.Node[], around);
    }
    const child = (index === undefined ? value : (value as t.Node[])[index]) as t.Node;
    if (child.type === "TemplateElement") return this.text(child.value.raw, child.loc?.start.index);
    // The `!` of `let a!: T` belongs to the declarator, but is written inside the name.
    const isDefinite = parent.type === "VariableDeclarator" && key === "id" && parent.definite;
    this.printChild(parent, key, isDefinite ? Object.assign({ definite: true }, child) : child, around);
  }
}

function isShorthand({ shorthand, key, value }: t.ObjectProperty): boolean {
  const target = value.type === "AssignmentPattern" ? value.left : value;
  return shorthand && key.type === "Identifier" && target.type === "Identifier" && key.name === target.name;
}
