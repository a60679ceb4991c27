// The space of families: members × the names that they share × files × wrappers × the calls between them.
const fc = require("fast-check");
const { DEFAULTS, FORMS, PLACES, ROUTES, STYLES, VALUES } = require("./forms");
const { WRAPPERS } = require("./wrappers");

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const rarely = fc.constantFrom(false, false, false, true);

const call = fc.record({
  target: fc.nat(3),
  route: keyOf(ROUTES),
  style: keyOf(STYLES),
  place: keyOf(PLACES),
  values: fc.array(keyOf(VALUES), { maxLength: 4, size: "max" }),
});

const member = fc.record({
  form: keyOf(FORMS),
  key: fc.constantFrom("m", "m", "k"),
  file: fc.constantFrom(0, 0, 1),
  async: rarely,
  generator: rarely,
  hasSecondPublic: rarely,
  hasStatic: rarely,
  protecteds: fc.uniqueArray(fc.record({ name: fc.constantFrom("a", "a", "b", "c"), fallback: keyOf(DEFAULTS) }), {
    minLength: 1,
    maxLength: 3,
    selector: ({ name }) => name,
  }),
  wrappers: fc.array(fc.oneof(keyOf(WRAPPERS), keyOf(WRAPPERS), fc.constant("remembers")), { maxLength: 2 }),
  calls: fc.array(call, { minLength: 1, maxLength: 2 }),
});

const families = fc.record({
  members: fc.array(member, { minLength: 2, maxLength: 4 }),
  sloppy: fc.boolean(),
  isNested: fc.boolean(),
  // Files that were compiled with different options must still work together.
  options: fc.array(fc.constantFrom({}, { hoist: true }, { tailCalls: false }), { minLength: 2, maxLength: 2 }),
});

module.exports = { families };
