import type { Options } from "../../src/options";

/** Each is a file extension. */
export const LANGUAGES = ["js", "jsx", "ts", "tsx"] as const;
export type Language = (typeof LANGUAGES)[number];

/** All that the user has chosen, which is what a link holds. */
export interface Program {
  source: string;
  language: Language;
  options: Required<Options>;
}

export const hasJsx = (language: Language): boolean => language.endsWith("x");
export const hasTypes = (language: Language): boolean => language.startsWith("ts");
