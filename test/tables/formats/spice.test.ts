import { expect, test } from "vitest";
import { read, tableFile } from "../../support/tables.ts";

const DIVIDER = tableFile("divider.raw").toString();

test("a transient analysis is read against its time", () => {
  const { x, y } = read(tableFile("rc.raw"));
  expect(x.at(-1)).toBeCloseTo(2e-3, 12);
  for (const [i, time] of x.entries()) expect(y[i]).toBeCloseTo(1 - Math.exp(-time / 1e-3), 3);
});

test("y is chosen among a sweep's variables, and an operating point is passed over", () => {
  const expected = { x: [0, 0.25, 0.5, 0.75, 1], y: [0, 0.125, 0.25, 0.375, 0.5] };
  expect(read(DIVIDER, { y: "V(out)" })).toEqual(expected);
  expect(read(DIVIDER.replaceAll("\n", "\r\n"), { y: "v(out)" }, "utf-16le")).toEqual(expected);
  expect(() => read(DIVIDER)).toThrow(/which column is y.*"v\(out\)"/);
});

test("`block` chooses among several plots", () => {
  const both = tableFile("rc.raw") + DIVIDER;
  expect(() => read(both, { y: "v(out)" })).toThrow(/`block`.*Transient Analysis.*DC transfer/);
  expect(read(both, { y: "v(out)", block: "DC" }).y).toEqual([0, 0.125, 0.25, 0.375, 0.5]);
});

test.each([
  ["a binary SPICE .raw file", tableFile("rc-binary.raw")],
  ['"AC Analysis" has complex values', tableFile("rc-ac.raw")],
  ["damaged at point 1", DIVIDER.replace("\t1.250000000000000e-01\n", "")],
])("a .raw file that cannot be read is refused by name: %s", (message, file) => {
  expect(() => read(file)).toThrow(message);
});
