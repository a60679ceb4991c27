/** What compiled code says under the `checkCalls` option. It follows the function's name, and `#name` is filled in. */
export const ignoredArgument = {
  private:
    " ignored the argument for its private parameter #name, which only its own calls can set. Remove the argument " +
    "or, to pass it from another function, write `protected #name` in both.",
  protected:
    " ignored the argument for its protected parameter #name, as no call was offering it. Remove the argument or, to " +
    "pass it, write `protected #name` in the caller and in each function between that changes the arguments or calls later.",
};
