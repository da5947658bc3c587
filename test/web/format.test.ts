import { expect, test } from "vitest";
import { figure, figureTo } from "../../src/web/format.ts";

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
