const { applyEdits, overwrite } = require("../../lib/util/edits");

test("offsets are those of the original text, whatever the order of the edits", () => {
  const edits = [
    [8, 13, "3"],
    [0, 3, "first"],
  ];
  expect(applyEdits("one two three", edits)).toBe("first two 3");
});

test("an insertion comes before a replacement at the same offset", () => {
  const edits = [
    [2, 3, "y"],
    [2, 2, "..."],
  ];
  expect(applyEdits("f(x)", edits)).toBe("f(...y)");
});

test("overwriting moves no offset", () => {
  expect(applyEdits("(static #a)", [overwrite(1, "      "), overwrite(8, "$")])).toBe("(       $a)");
});
