// Declarations have no regular expressions, so these are all the tokens that can hold a `#` as text.
const TEXT = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g;
const PRIVATE_PARAMETER = /[(,]\s*(?:(?:static|protected)\s*)?(#[\p{ID_Continue}$]+)/u;

export const isDeclarationFile = (fileName: string): boolean => /\.d\.[cm]?ts$/.test(fileName);

/** The error for declarations that hold a private parameter, which no user of the library could parse. */
export function describeLeak(fileName: string, declarations: string): string | undefined {
  const name = PRIVATE_PARAMETER.exec(declarations.replace(TEXT, " "))?.[1];
  return (
    name &&
    `${fileName} would publish the private parameter ${name}: the tool that wrote it cannot read the syntax. ` +
      "Turn its declarations off, and write them with `private-params-tsc --declaration --emitDeclarationOnly`."
  );
}
