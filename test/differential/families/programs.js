// The space of families: members × the names that they share × files × wrappers × the calls between them.
const fc = require("fast-check");
const { FORWARDING_STYLES, NOT_STATE, PLACES, ROUTES, STATE, STYLES } = require("./calls");
const { DEFAULTS, FORMS } = require("./forms");
const { WRAPPERS } = require("./wrappers");

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const rarely = fc.constantFrom(false, false, false, true);

const listOf = (table) => fc.array(keyOf(table), { maxLength: 4, size: "max" });

const call = fc.record({
  // How many members further on the callee is, so 0 is the caller itself.
  target: fc.nat(3),
  route: keyOf(ROUTES),
  style: keyOf(STYLES),
  place: keyOf(PLACES),
  // One argument with state would hide the other reasons to offer, so half the calls have none.
  values: fc.oneof(listOf({ ...STATE, ...NOT_STATE }), listOf(NOT_STATE)),
  forwarding: fc.option(keyOf(FORWARDING_STYLES), { freq: 2 }),
});

const wrapper = fc.oneof(keyOf(WRAPPERS), keyOf(WRAPPERS), fc.constant("remembers"));

const member = fc.record({
  form: keyOf(FORMS),
  key: fc.constantFrom("m", "m", "k", "find"),
  file: fc.constantFrom(0, 0, 1, 2),
  async: rarely,
  generator: rarely,
  hasSecondPublic: rarely,
  hasStatic: rarely,
  protecteds: fc.uniqueArray(fc.record({ name: fc.constantFrom("a", "a", "b", "c"), fallback: keyOf(DEFAULTS) }), {
    minLength: 1,
    maxLength: 3,
    selector: ({ name }) => name,
  }),
  // Only a member without wrappers can be called directly, or be found by its own tail call.
  wrappers: fc.oneof(fc.constant([]), fc.array(wrapper, { maxLength: 2 })),
  calls: fc.array(call, { minLength: 1, maxLength: 2 }),
});

const familiesIn = (modes) =>
  fc.record({
    members: fc.array(member, { minLength: 2, maxLength: 4 }),
    sloppy: fc.boolean(),
    isNested: fc.boolean(),
    // Files that were compiled with different options must still work together.
    modes: fc.array(fc.constantFrom(...modes), { minLength: 3, maxLength: 3 }),
  });

module.exports = { familiesIn };
