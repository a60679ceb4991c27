// The masking that can be undone, which linters and formatters get.
import type * as t from "@babel/types";
import { type PrivateParam, privateParamsOf, readPrivateParam } from "../../../syntax/names";
import type { Site } from "../../../syntax/sites";
import { type Edit, EditedText, insertion } from "./edits";
import { type Owner, readSyntax, type Syntax } from "./scripts";
import { type Marked, type StandIns, WORD } from "./stand-ins";

const DOCUMENTED_NAME = new RegExp(String.raw`@param\s+(?:\{.*\}\s*)?\[?(#${WORD})`, "gu");
const STAND_IN = new RegExp(String.raw`(/\*\w+\*/)(\s*)|(${WORD})(\?(?=\s*[:,)]))?`, "gu");

/** Replaces each private name and modifier in the code with its stand-in. */
export function nameEdits({ sites }: Syntax, standIns: StandIns): Edit[] {
  return sites.flatMap(({ name, start, end, maskedStart, modifiers = [] }) => [
    ...modifiers.map(({ word, start, end }) => ({ start, end, text: standIns.forModifier(word as Marked) })),
    // `return#a` needs a space.
    ...(maskedStart > start ? [insertion(start, " ")] : []),
    { start, end, text: standIns.forName(name) },
  ]);
}

/** Each `@param #name` that documents a private parameter. `tag` is the offset of its `@`. */
export function documentedNames({ comments, owners }: Syntax) {
  return comments.flatMap((comment) =>
    [...comment.value.matchAll(DOCUMENTED_NAME)].flatMap(({ 0: whole, 1: name, index }) => {
      const tag = comment.start! + "/*".length + index;
      const end = tag + whole.length;
      const owner = owners.find(({ node }) => node.start! > tag);
      const isDeclared = owner && privateParamsOf(owner.node).some((param) => param.name === name);
      return isDeclared ? { owner, name, tag, start: end - name.length, end } : [];
    }),
  );
}

const isOptional = (param: t.Node): boolean => "optional" in param && param.optional === true;

/** The private parameters that would be required ones if they were ordinary. */
export function seeminglyRequired({ node }: Owner): PrivateParam[] {
  return privateParamsOf(node).filter(({ id, value }) => !value && !isOptional(id));
}

/** No parser takes a required parameter after an optional one. These are the names that need a `?` for that reason. */
function madeOptional({ owners, sites }: Syntax): Site[] {
  const params = owners.filter(({ node }) => node.params.some(isOptional)).flatMap(seeminglyRequired);
  return params.flatMap(({ id }) => sites.find(({ start }) => start >= id.start!) ?? []);
}

export function mask(text: string, syntax: Syntax, standIns: StandIns): EditedText {
  // Nor does a parser take a parameter after a rest parameter, so that one loses its dots.
  const rests = syntax.owners.flatMap(({ node }) => node.params.filter(({ type }) => type === "RestElement"));
  return new EditedText(text, [
    ...nameEdits(syntax, standIns),
    ...documentedNames(syntax).map(({ name, start, end }) => ({ start, end, text: standIns.forName(name) })),
    ...madeOptional(syntax).map(({ end }) => insertion(end, "?")),
    ...rests.map(({ start }) => ({ start: start!, end: start! + 3, text: `${standIns.forModifier("...")} ` })),
  ]);
}

/** What a fix must keep: each function's private parameters, their positions, and which parameters have defaults. */
function signaturesOf({ owners }: Syntax): string {
  const describe = (param: t.Node): string => {
    const own = readPrivateParam(param);
    const name = own ? own.id.name + (isOptional(own.id) ? "?" : "") : param.type === "RestElement" ? "..." : "_";
    return param.type === "AssignmentPattern" ? `${name}=` : name;
  };
  const signatures = owners.map(({ node }) => node.params.map(describe).join());
  return signatures.sort().join("\n");
}

/**
 * Puts the private parameters back into what a tool has made of a masked file. Throws, with the reason, unless they
 * are all there as before, and masking the result gives the tool's text again.
 */
export function unmask(file: string, changed: string, before: Syntax, standIns: StandIns): string {
  if (before.errors.length > 0) throw new Error(`It has an error: ${before.errors[0].message}`);
  const optional = new Set(madeOptional(before).map(({ name }) => name));
  const text = changed.replace(STAND_IN, (whole, comment?: string, space = "", word?: string, mark = "") => {
    const original = standIns.originals.get((comment ?? word)!);
    if (original === undefined) return whole;
    return original === "..." || optional.has(original) ? original : original + space + mark;
  });

  const after = readSyntax(file, text);
  if (after?.errors.length) throw new Error(`The change would make it invalid: ${after.errors[0].message}`);
  if (!after || signaturesOf(after) !== signaturesOf(before)) {
    throw new Error("The change would rename, move or remove a private parameter, its modifier or a default.");
  }
  const [again, given] = [mask(text, after, standIns).text, changed].map((each) => each.replace(/\s/g, ""));
  if (again !== given) throw new Error("The change would give a private name another meaning.");
  return text;
}
