// The space of programs: function forms × parameter lists × call forms × control flow × captures.
const fc = require("fast-check");
const { CONTROLS, DEFAULTS, STEPS, VALUES } = require("./fragments");
const { FORMS } = require("./forms");

const keyOf = (table) => fc.constantFrom(...Object.keys(table));

const call = fc.record({
  style: fc.nat(),
  // How many arguments follow the first: fewer than, as many as, or more than there are parameters.
  values: fc.array(keyOf(VALUES), { maxLength: 5, size: "max" }),
  // A call that forwards `arguments` has no use for the values.
  list: fc.constantFrom("plain", "plain", "plain", "spread", "arguments"),
});

const programs = fc.record({
  form: keyOf(FORMS),
  async: fc.constantFrom(false, false, true),
  generator: fc.constantFrom(false, false, true),
  sloppy: fc.boolean(),
  isNested: fc.boolean(),
  publics: fc.array(fc.record({ fallback: keyOf(DEFAULTS), pattern: fc.constantFrom(false, false, true) }), {
    maxLength: 2,
  }),
  privates: fc.array(keyOf(DEFAULTS), { minLength: 1, maxLength: 2 }),
  isProtected: fc.constantFrom(false, false, true),
  hasStatic: fc.boolean(),
  steps: fc.array(keyOf(STEPS), { maxLength: 4 }),
  innerCall: fc.option(call, { freq: 2 }),
  controls: fc.array(keyOf(CONTROLS), { maxLength: 3 }),
  lastCall: call,
  returns: fc.constantFrom(true, true, false),
  awaitsTail: fc.boolean(),
});

module.exports = { programs };
