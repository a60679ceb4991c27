/**
 * What the other plugins of this Babel run will do to the file. Use it sparingly: a later run can do the same to our
 * output, and we cannot know that.
 */
export interface OtherPlugins {
  /** Defaults are turned into statements, and a generator that has one into a plain function. */
  lowersParameters: boolean;
  /** A class with a private field is turned into calls of helpers, and in loose mode the field into a property. */
  lowersPrivateFields: boolean;
  /** Classes are lowered by a plugin that fails on a field, and no other plugin lowers fields first. */
  rejectsClassFields: boolean;
  /** `let` becomes `var`. */
  lowersBlockScopes: boolean;
  /** Legacy decorators run after a class's static members, and standard ones before. A later tool may use either. */
  decorators: "legacy" | "standard" | "unknown";
}
