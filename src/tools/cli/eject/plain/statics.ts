// Static parameters become variables beside their function.
import type * as t from "@babel/types";
import { targetOf } from "../../../../analysis/identity";
import { keyNodeOf, keyOf, nameOfKey } from "../../../../analysis/keys";
import type { Owner } from "../../../../analysis/model";
import {
  isAnonymous,
  isAssigned,
  isClass,
  isMember,
  statementsOf,
  unwrap,
  withParentheses,
} from "../../../../ast/nodes";
import { withExportAndLabels } from "../../../../plan/placement";
import type { PrivateParam } from "../../../../syntax/names";
import { outerThisIn } from "../../../../transform/definitions/statics";
import { capitalised } from "../../../../transform/emit/generated-names";
import { CONTINUES } from "../../../shared/print/source-text";
import { overloadsOf } from "../../../typescript/view/overloads";
import { attributed, copy, type Piece, rangeOf } from "../../../typescript/view/rewriter";
import { localTypesIn } from "../types/variables";
import type { Draft } from "./draft";
import type { Names } from "./names";
import { placeFor } from "./placement";
import { removeStatics } from "./static-list";
import { isUnreadInTypeScript, rename, usesOf } from "./uses";

/** A statement to add, with the comments above it. */
interface Line {
  code: Piece;
  comments?: string[];
}

/**
 * `owners` are the functions with static parameters that `holder` defines: itself, or the methods of a class or object.
 */
export function makeVariables(draft: Draft, names: Names, holder: t.Node, owners: Owner[]): void {
  const { computedInside = new Set<PrivateParam>(), classNameUses = [] } = owners[0].classStatics ?? {};
  const outside = owners.flatMap(({ staticParams }) => staticParams).filter((param) => !computedInside.has(param));
  const place = placeFor(
    draft,
    holder,
    outside.map(({ value }) => value!),
  );
  const untyped = draft.types === "typescript" ? ": any" : "";
  const before: Line[] = [];
  const inClass: Piece[] = [];

  /** A variable for what these uses mean where they are written, but would not mean where they end up. */
  const alias = (wanted: string, uses: t.Node[]): string => {
    const name = names.choose({ wanted, scope: place.scope, uses });
    for (const use of uses) {
      const parent = draft.tree.parentOf(use);
      const isShorthand = parent.type === "ObjectProperty" && parent.shorthand;
      draft.edits.replace(rangeOf(use), attributed(isShorthand ? `${draft.textOf(use)}: ${name}` : name, rangeOf(use)));
    }
    return name;
  };
  if (classNameUses.length > 0) {
    const name = alias(`the${capitalised(classNameUses[0].name)}`, classNameUses);
    before.push({ code: `let ${name}${untyped};` });
    inClass.push(`${name} = this;`);
  }
  const outerThis = [...computedInside].flatMap(({ node }) => outerThisIn(draft, node));
  if (outerThis.length > 0) before.push({ code: `const ${alias("outerThis", outerThis)} = this;` });

  for (const owner of owners) {
    const comments = removeStatics(draft, owner);
    for (const param of owner.staticParams) {
      const { id, node } = param;
      const uses = usesOf(draft, param);
      const name = names.choose({ wanted: param.name.slice(1), scope: place.scope, uses });
      for (const use of uses) rename(draft, use, name);
      if (isSharedWithPage(draft, place.scope))
        draft.note(
          id,
          `If this file is a classic script, other scripts share the variable ${name}, and must not declare it.`,
        );
      const isInside = computedInside.has(param);
      for (const type of localTypesIn(draft.tree, node, owner.node, place.statement ?? draft.tree.parentOf(holder)))
        draft.edits.replace(rangeOf(type), "any");

      const afterName = draft.siteOf(id).end;
      const declared = isInside
        ? [copy(afterName, id.end!), id.typeAnnotation ? "" : untyped]
        : copy(afterName, node.end!);
      const kind = isInside || needsLet(draft, param) ? "let" : "const";
      before.push({ code: [`${kind} ${name}`, declared, ";"], comments: comments.get(param) });
      if (isInside) inClass.push([name, copy(id.end!, node.end!), ";"]);
      if (isUnreadInTypeScript(draft, param)) before.push({ code: `void ${name};` });
    }
  }
  if (isClass(holder) && inClass.length > 0) startClassWith(draft, holder, inClass);
  // TypeScript allows nothing between a function and its overloads.
  const overload = holder.type === "FunctionDeclaration" && overloadsOf(draft.tree, owners[0]).at(0);
  if (overload) putBefore(draft, withExportAndLabels(draft.tree, overload), before);
  else if (place.statement) putBefore(draft, place.statement, before);
  else putInClosure(draft, holder, before);
}

/** Only the use of its variables shows that a script is CommonJS. A component's script is compiled into a module. */
function isSharedWithPage({ scopes, file }: Draft, scope: t.Node): boolean {
  const isGlobal = (name: string): boolean => scopes.bindingsNamed(name).some((binding) => !binding.scope);
  const mayBeOnPage = /\.(?:[jt]s|html)$/.test(file.filename) && !["require", "module", "exports"].some(isGlobal);
  return scopes.isScriptTop(scope) && mayBeOnPage;
}

/** TypeScript gives a constant the type of its one value, where a parameter has `number` or `string`. */
function needsLet(draft: Draft, param: PrivateParam): boolean {
  const isLiteral = /^(?:(?:Numeric|String|Boolean|BigInt|Template)Literal|UnaryExpression)$/.test(
    unwrap(param.value!).type,
  );
  const isNarrowed = draft.types === "typescript" && isLiteral && !param.id.typeAnnotation;
  return isNarrowed || usesOf(draft, param).some((use) => isAssigned(draft.tree, use));
}

function startClassWith(draft: Draft, { body }: t.Class, statements: Piece[]): void {
  const space = draft.spaceBefore(draft.source.above(body.body[0]));
  draft.edits.replace(
    { start: body.start!, end: body.start! + 1 },
    `{${space}static {`,
    statements.map((each) => [" ", each]),
    " }",
  );
}

function join({ source }: Draft, lines: Line[], space: string, prefix = ""): Piece {
  const after = (comment: string): string => (comment.startsWith("//") && space === " " ? source.newline : space);
  return lines.map(({ code, comments = [] }) => [comments.map((each) => each + after(each)), prefix, code, space]);
}

function putBefore(draft: Draft, statement: t.Node, lines: Line[]): void {
  const { source, tree, edits } = draft;
  if (!statementsOf(tree.parentOf(statement)))
    return edits.replace(
      rangeOf(statement),
      "{ ",
      join(draft, lines, " "),
      copy(statement.start!, statement.end!),
      " }",
    );
  const start = source.above(statement);
  // Astro moves the exports of front matter out of the function that holds the rest.
  const prefix = draft.isFrontMatter && statement.type.startsWith("Export") ? "export " : "";
  const kept = prefix ? lines.filter(({ code }) => !String(code).startsWith("void ")) : lines;
  edits.replace(
    { start, end: statement.end! },
    join(draft, kept, draft.spaceBefore(start), prefix),
    copy(start, statement.end!),
  );
}

function putInClosure(draft: Draft, holder: t.Node, lines: Line[]): void {
  const { tree, edits } = draft;
  const parent = tree.parentOf(withParentheses(tree, holder));
  const closure = ["(() => { ", join(draft, lines, " "), "return ", keepingName(draft, holder), "; })()"];
  const isInNew = parent.type === "NewExpression" || parent.type === "TaggedTemplateExpression" || isMember(parent);
  keepStatementEnd(draft, holder);
  edits.replace(rangeOf(holder), isInNew ? ["(", closure, ")"] : closure);
}

/** A line that starts with `[` or `(` cannot carry on an arrow's block, but it would carry on the call of a closure. */
function keepStatementEnd({ source, text, tree, edits }: Draft, holder: t.Node): void {
  const next = source.nextToken(holder.end!);
  if (!CONTINUES.test(text.slice(next, next + 2))) return;
  const open = tree.climb(holder, (each) => each.end === holder.end && source.lacksSemicolon(each) && each);
  if (open) edits.replace(rangeOf(open), copy(open.start!, open.end!), ";");
}

/** An anonymous function or class is named after the variable or key that it is given to. */
function keepingName(draft: Draft, holder: t.Node): Piece {
  const text = copy(holder.start!, holder.end!);
  const value = withParentheses(draft.tree, holder);
  const target = isAnonymous(holder) ? targetOf(draft.tree.parentOf(value), value) : undefined;
  if (!target || isMember(target) || !(target.type === "Identifier" || keyNodeOf(target))) return text;
  const key = target.type === "Identifier" ? `.${target.name.replace(/^.*#/, "")}` : keyOf(target);
  if (key === undefined || key === ".__proto__") {
    draft.note(holder, "This function will not take its `name` from its key.");
    return text;
  }
  const name = nameOfKey(key);
  const quoted = JSON.stringify(name);
  return /^[a-z_$][\w$]*$/i.test(name) ? [`{ ${name}: `, text, ` }.${name}`] : [`{ ${quoted}: `, text, ` }[${quoted}]`];
}
