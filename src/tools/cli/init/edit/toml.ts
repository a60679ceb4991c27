import { pushValue } from "./json";
import { CannotEdit, lineEndOf } from "./source";

/**
 * Adds a string at the end of a top-level array, which is made if it is missing. An array of strings with no comment
 * in it reads the same in TOML as in JSON5, which spares every user the download of a parser for this rare case.
 */
export function pushTomlValue(text: string, key: string, value: string): string {
  const topLevel = text.split(/^[ \t]*\[/m)[0];
  const mentions = text.replace(/#.*/g, "").split(key).length - 1;
  if (mentions === 0) {
    // Below the opening comments is the one place that is sure to be outside every table and value.
    const start = /^(?:[ \t]*#.*\r?\n)*/.exec(text)![0].length;
    return `${text.slice(0, start)}${key} = [${JSON.stringify(value)}]${lineEndOf(text)}${text.slice(start)}`;
  }
  const array = new RegExp(`(?<=^[ \\t]*${key}[ \\t]*=[ \\t]*)\\[[^#\\\\\\]]*\\]`, "m").exec(topLevel);
  if (!array || mentions > 1) throw new CannotEdit(`Its \`${key}\` is not one plain list of strings.`);
  const edited = pushValue(`{list:${array[0]}}`, ["list"], value).slice("{list:".length, -1);
  return text.slice(0, array.index) + edited + text.slice(array.index + array[0].length);
}
