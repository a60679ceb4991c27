import type { Node } from "@babel/types";

/** Every message: the cause, then one sentence on what to write instead. */
const messages = {
  PublicAfterPrivate: (name: string) =>
    `A public parameter cannot follow the private parameter ${name}. Move it before ${name}.`,
  PrivateWithRest: () =>
    "A private parameter cannot be a rest parameter or stand beside one, as a self-call could not tell them apart. " +
    "Take an array in an ordinary parameter instead.",
  PrivateInPattern: (name: string) =>
    `${name} cannot be declared inside a destructuring pattern. ` +
    "Make it a parameter of its own and destructure in the body.",
  DuplicatePrivateParam: (name: string) => `${name} is declared twice in this parameter list. Rename one of them.`,
  MixedProtection: (name: string, plain?: string) =>
    plain
      ? `${name} is protected and ${plain} is not, but one call sets both. Write \`protected\` before both or neither.`
      : `${name} cannot be both static and protected, as no call sets a static parameter. Drop one of the two words.`,
  PrivateInConstructorOrAccessor: (name: string) =>
    `A constructor, getter or setter cannot have the private parameter ${name}. Move the work into a method.`,
  UndeclaredPrivateParam: (name: string, hint: UndeclaredHint = {}) => undeclared(name, hint),
  MisplacedPrivateName: (name: string, place: keyof typeof misplaced) =>
    `${name} ${misplaced[place](name, name.slice(1))}`,
  UnreachablePrivateArgument: (name: string, route: keyof typeof unreachable) =>
    `This argument would never reach ${name}, because ${unreachable[route]}`,
  StaticNeedsValue: (name: string) => `The static parameter ${name} has no value. Write \`static ${name} = value\`.`,
  StaticNotLast: (name: string) =>
    `Only static parameters can follow the static parameter ${name}. Move \`static ${name}\` to the end of the list.`,
  StaticValueScope: (name: string, used: string) =>
    `The value of static ${name} is computed when the function is defined, so it cannot use ${used}. ` +
    "Use a variable from the scope around the function, or drop `static` to compute it on each call.",
  MissingDefault: (name: string) =>
    `${name} has no default, which the strict option requires. Write \`${name} = value\`.`,
  PrivateArgumentFromOutside: (name: string, callee: string) =>
    `This argument is in the position of ${name}, which only ${callee} itself can set. Remove the argument.`,
  OverrideMismatch: (key: string, here: string, there: string) =>
    `The method ${key} has ${here}, but the one it overrides has ${there}. Give both the same private positions.`,
  UnsupportedPrivateParam: (construct: keyof typeof unsupported) => unsupported[construct],
};

interface UndeclaredHint {
  /** What to write instead. */
  suggestion?: string;
  /** Whether a public parameter has the name, without the `#`. */
  isPublic?: boolean;
  /** The name stands in what was meant as a parameter list. */
  lacks?: "=>" | "function";
}

function undeclared(name: string, { suggestion, isPublic, lacks }: UndeclaredHint): string {
  if (lacks) {
    const remedy = lacks === "=>" ? "`=>` between the list and the body" : "`function` before the name";
    return `${name} declares nothing, as this list is not a function's. Write ${remedy}.`;
  }
  if (isPublic) {
    const plain = name.slice(1);
    return `The parameter \`${plain}\` is public, so there is no ${name}. Declare it as \`${name}\`, or write \`${plain}\` here.`;
  }
  const remedy = suggestion
    ? `Write ${suggestion} if that is what you meant.`
    : `Add ${name} to an enclosing function's parameters.`;
  return `No private parameter ${name} is in scope. ${remedy}`;
}

/** Better words for errors of the parser's own, which keep its `reasonCode`. */
export const nearMisses = {
  member: (name: string) =>
    `${name} is a private parameter here, not a member of a class. Write \`${name}\` alone, with no object before it.`,
  noHash: (modifier: string, name: string) =>
    `Only a private parameter can be ${modifier}. Write \`${modifier} #${name}\`, and use it as \`#${name}\`.`,
  otherModifier: (modifier: string, name: string) =>
    `The private parameter ${name} can only be marked \`protected\` or \`static\`. Drop \`${modifier}\`.`,
  pattern: () =>
    "A private parameter cannot be a destructuring pattern. Give it a `#name` and destructure in the body.",
};

const misplaced = {
  declaration: (_: string, plain: string) =>
    `can only be declared as a function's parameter. Write \`${plain}\` for an ordinary variable.`,
  shorthand: (name: string, plain: string) => `cannot be a shorthand property. Write \`${plain}: ${name}\`.`,
  key: (name: string) => `cannot be a property name. Write \`[${name}]\` for its value as the key, or quote it.`,
  delete: (name: string) => `is a variable and cannot be deleted. Write \`${name} = undefined\` to clear it.`,
  label: (_: string, plain: string) => `cannot be a label. Write \`${plain}\`.`,
  signature: () =>
    "cannot be in a signature with no body, as callers never see it. Declare it on the implementation only.",
  decorated: () => "cannot have a decorator, as callers never see it. Decorate a public parameter instead.",
  bare: (name: string) => `is protected, so it needs parentheses. Write \`(protected ${name}) =>\`.`,
  jsx: (name: string) => `cannot be a JSX name. Write \`const Tag = ${name}\` and use \`<Tag>\`, or put it in braces.`,
  other: (_: string, plain: string) => `is only allowed as a parameter or a variable. Write \`${plain}\` here.`,
};

const unreachable = {
  new: "`new` is always an outside call. Call the function without `new`.",
  bind: "a bound function is always called from outside. Write an arrow function that makes the call.",
  tag: "a tagged template is always an outside call. Write a plain call.",
  wrapped:
    "the callee is not this function but a value made from it. " +
    "Make the parameter `protected`, or name the function expression and call that name.",
  computed: "a computed key does not identify the function. Make the parameter `protected`, or use a plain key.",
  namespace: "a call through the namespace is an outside call. Call the function by its name alone.",
  with: "`with` can change what the name means. Move the call out of the `with` statement.",
  static: "a static value is computed outside the function. Move the call into the body.",
};

const unsupported = {
  strictGenerator:
    'In sloppy code, a generator with its own "use strict" cannot both use `this` and compute a private default. ' +
    'Move "use strict" to the enclosing function or file.',
  overridableSuper:
    "A method that uses `super` and passes private arguments to other objects cannot come before a spread or " +
    "computed key that may replace it. Move the method to the end of the object.",
  suspendedLoopTarget:
    "A static parameter cannot be bound beside `await` or `yield` in the target of a `for…in` or `for…of`. " +
    "Move the destructuring into the loop's body.",
  nesting:
    "Compiled, this would nest more than 1,000 levels deep, which overflows Babel's stack. That is about 120 nested " +
    "functions with private parameters, or 250 chained self-calls. Move some into statements of their own.",
};

export type ReasonCode = keyof typeof messages;

export interface Diagnostic {
  reasonCode: ReasonCode;
  message: string;
  /** Where to point. */
  node: Node;
}

export function diagnose<Code extends ReasonCode>(
  node: Node,
  reasonCode: Code,
  ...details: Parameters<(typeof messages)[Code]>
): Diagnostic {
  const describe = messages[reasonCode] as (...values: typeof details) => string;
  return { reasonCode, message: describe(...details), node };
}

export function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0));
}

/** Has the fields of Babel's own syntax errors, so that Babel and its callers add the file and a code frame. */
export class PrivateParamError extends SyntaxError {
  readonly reasonCode: ReasonCode;
  readonly loc: { line: number; column: number; index: number } | undefined;
  readonly pos: number | undefined;
  readonly #diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    const { reasonCode, message, node } = diagnostic;
    const loc = node.loc?.start;
    super(loc ? `${message} (${loc.line}:${loc.column})` : message);
    this.reasonCode = reasonCode;
    this.loc = loc;
    this.pos = loc?.index;
    this.#diagnostic = diagnostic;
  }

  get diagnostic(): Diagnostic {
    return this.#diagnostic;
  }
}
