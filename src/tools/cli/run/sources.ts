import { textFileOf } from "../text-file";
import type { EditedText } from "./edits";
import { mask } from "./mask";
import { maskForTypes, namesUsedAsValues } from "./mask-for-types";
import type { Project } from "./project";
import { mayHoldScripts, readSyntax, type Syntax } from "./scripts";
import { StandIns } from "./stand-ins";

/** A file with the syntax. */
export interface Source {
  file: string;
  text: string;
  syntax: Syntax;
  /** The bytes of a text in the file's own encoding. */
  encode(text: string): Buffer;
}

export interface MaskedSource extends Source {
  masked: EditedText;
}

/** A file in a legacy code page is read a byte to a character, so that the tool gets the bytes that it would get. */
export function decode(bytes: Buffer): Pick<Source, "text" | "encode"> {
  const contents = textFileOf(bytes);
  try {
    contents.encode("");
    return contents;
  } catch {
    return { text: bytes.toString("latin1"), encode: (text) => Buffer.from(text, "latin1") };
  }
}

export function readIfSource(file: string, bytes: Buffer | undefined): Source | undefined {
  if (!bytes?.includes("#") || !mayHoldScripts(file)) return undefined;
  const { text, encode } = decode(bytes);
  try {
    const syntax = readSyntax(file, text);
    return syntax && { file, text, syntax, encode };
  } catch (error) {
    // The file is nested too deeply for our parser. The tool's may manage.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A bundle has every short name in it, and no tool quotes its lines. */
function isMinified(text: string): boolean {
  return text.length > 5000 && text.split("\n", text.length / 200).length < Math.floor(text.length / 200);
}

export function maskSources(project: Project, sources: Source[], forTypes = false) {
  const texts = [...sources.map(({ text }) => text), ...project.texts().filter((text) => !isMinified(text))];
  const projectText = texts.join("\n");
  const standIns = new StandIns([projectText, ...project.files.keys()].join("\n"));
  const values = forTypes ? namesUsedAsValues(projectText) : undefined;
  const masked = sources.map((source): MaskedSource => {
    const { text, syntax } = source;
    return { ...source, masked: values ? maskForTypes(text, syntax, standIns, values) : mask(text, syntax, standIns) };
  });
  return { standIns, masked };
}
