import { expect, test } from "vitest";
import { choicesIn, numeralsIn, writeChoices } from "../../src/web/form/lists.ts";

test.each(["0,3", "-9,999", ",5", "1,234.5", "1.234,5", "0.1, 0,3", "0,3; 0,5", "1,5e3", "1 500"])(
  "%s may be one number, and is refused",
  (text) => expect(() => numeralsIn(text, "/split")).toThrow("one number or two"),
);

test.each(["0, 3", "0.2,0.5", "-9999,-999", "0;3", "[1 2]", "0.5 100"])("%s can only be two", (text) => {
  expect(numeralsIn(text, "/split")).toHaveLength(2);
});

test("choices are read as they are written, and not split at a decimal comma", () => {
  for (const choices of [
    ["a b", "2", "3"],
    ["0,5", "c"],
    ['["x"]', "y"],
  ])
    expect(choicesIn(writeChoices(choices), "")).toEqual(choices);
  expect(() => choicesIn("0,5, 1,2", "")).toThrow("one number or two");
});
