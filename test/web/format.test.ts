import { expect, test } from "vitest";
import { abridged, domainText, figure, figureTo, reading, shortened } from "../../src/web/format.ts";

test.each([
  [0, "0"],
  [0.012345, "0.0123"],
  [-1.2345e-15, "−1.23e−15"],
  [12345, "12300"],
  [2.5e21, "2.5e21"],
])("%d is written as %s", (value, text) => expect(figure(value)).toBe(text));

test.each([
  [0.1 + 0.2, 0.1, "0.3"],
  [1e-17, 0.1, "0"],
  [1e9 + 0.25, 0.01, "1000000000.25"],
  [3.14159e-20, 2e-22, "3.14e−20"],
])("%d to within %d is written as %s", (value, resolution, text) => expect(figureTo(value, resolution)).toBe(text));

test.each([
  [{ scale: "log" }, 0.00123456, 1e-3, "0.001235"],
  [{ scale: "log" }, 1234.56, 1e-3, "1235"],
  [{ scale: "logit" }, 0.99991234, 0.1, "0.999912"],
  [{ scale: "linear", isDate: true }, 1709641815, 86400, "2024-03-05"],
  [{ scale: "linear", isDate: true }, 1709641815, 600, "2024-03-05 12:30"],
  [{ scale: "linear", isDate: true }, 1e15, 1e12, "1e15"],
] as const)("on %j, %d to within %d reads %s", (quantity, value, resolution, text) =>
  expect(reading({ name: "x", ...quantity }, value, resolution)).toBe(text),
);

test("a name is cut between characters, and only if it is too long", () =>
  expect([shortened("📈📈📈📈", 3), shortened("📈📈📈", 3)]).toEqual(["📈📈…", "📈📈📈"]));

test("names that differ at their ends still do when abridged", () =>
  expect([abridged("scheduler-11", 7), abridged("fifo", 7)]).toEqual(["sch…-11", "fifo"]));

test.each(["linear", "log"] as const)("a %s domain from 0.001 is not written as from 0", (scale) =>
  expect(domainText([0.001, 1e5], { name: "x", scale })).toBe("[0.001,\u00a0100000]"),
);
