import type { Language } from "../../compile/types";

/** Where a script's text lies in a file of markup. */
export interface Script {
  start: number;
  end: number;
  language: Language;
  sourceType?: "module";
}

export const COMPONENT_EXTENSION = /\.(?:vue|svelte|astro)$/;
export const MARKUP_EXTENSION = /\.(?:vue|svelte|astro|html)$/;

const ATTRIBUTES = String.raw`(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?`;
const COMMENT = "<!--[^]*?-->";
const FRONT_MATTER = new RegExp(String.raw`^\s*(?:${COMMENT}\s*)?---([^]*?)^[ \t]*---`, "dmy");

function attribute(attributes: string, name: string): string | undefined {
  return new RegExp(String.raw`\s${name}\s*=\s*["']?([^\s"']+)`).exec(attributes)?.[1];
}

/** Returns nothing for a script that is data, or in another language. */
function scriptAt(start: number, end: number, attributes: string, usual: Omit<Script, "start" | "end">): Script[] {
  const language = attribute(attributes, "lang")?.replace("typescript", "ts") ?? usual.language;
  const type = attribute(attributes, "type") ?? "module";
  if (!/^[jt]sx?$/.test(language) || !/^module$|(?:java|ecma|type)script/.test(type)) return [];
  return [{ ...usual, start, end, language: language as Language }];
}

/** Only a block at the top of a Vue file is a script: one in the template or in a custom block is text. */
function vueScripts(text: string): Script[] {
  const scripts: Script[] = [];
  const opening = new RegExp(String.raw`${COMMENT}|<([\w-]+)(${ATTRIBUTES})(?<!/)>`, "g");
  for (let match; (match = opening.exec(text));) {
    const [, tag, attributes] = match;
    if (!tag) continue;
    const start = opening.lastIndex;
    const nested = tag === "template" ? `${COMMENT}|(<template${ATTRIBUTES}(?<!/)>)|` : "";
    const edge = new RegExp(String.raw`${nested}</${tag}\s*>`, "g");
    edge.lastIndex = start;
    let closing: RegExpExecArray | null = null;
    for (let depth = 1; depth > 0 && (closing = edge.exec(text));) {
      if (!closing[0].startsWith("<!--")) depth += closing[1] ? 1 : -1;
    }
    if (!closing) break;
    opening.lastIndex = edge.lastIndex;
    if (tag === "script")
      scripts.push(...scriptAt(start, closing.index, attributes, { language: "js", sourceType: "module" }));
  }
  return scripts;
}

const MARKUP = [
  COMMENT,
  String.raw`<(script|style|textarea)(${ATTRIBUTES})(?<!/)>([^]*?)</\1\s*>`,
  String.raw`=(?:"[^"]*"|'[^']*')`,
  "[{}]",
  String.raw`(\`(?:\\[^]|[^\`\\])*\`|"[^"\n]*"|'[^'\n]*')`,
].join("|");

/** Any `<script>` that is not in a comment, an attribute, or a string within `{…}`. */
function markupScripts(text: string, from: number, usual: Omit<Script, "start" | "end">): Script[] {
  const scripts: Script[] = [];
  const token = new RegExp(MARKUP, "dg");
  token.lastIndex = from;
  for (let match, depth = 0; (match = token.exec(text));) {
    const [whole, tag, attributes, , string] = match;
    if (whole === "{") depth++;
    else if (whole === "}") depth = Math.max(0, depth - 1);
    else if (string && depth === 0) token.lastIndex = match.index + 1;
    else if (tag === "script") scripts.push(...scriptAt(...match.indices![3]!, attributes, usual));
  }
  return scripts;
}

/** The scripts of a Vue, Svelte, Astro or HTML file, in order. */
export function scriptsOf(text: string, filename: string): Script[] {
  if (filename.endsWith(".vue")) return vueScripts(text);
  if (filename.endsWith(".svelte")) return markupScripts(text, 0, { language: "js", sourceType: "module" });
  if (!filename.endsWith(".astro")) return markupScripts(text, 0, { language: "js" });
  FRONT_MATTER.lastIndex = 0;
  const [start, end] = FRONT_MATTER.exec(text)?.indices![1] ?? [0, 0];
  return [{ start, end, language: "ts", sourceType: "module" }, ...markupScripts(text, end, { language: "ts" })];
}

/** The script alone, with the markup before it turned into white space, so that its lines and columns stay the same. */
export function inPlace(text: string, { start, end }: Script): string {
  return text.slice(0, start).replace(/./g, " ") + text.slice(start, end);
}
