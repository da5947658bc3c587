import { expect, test } from "vitest";
import { numberAt, parseReply } from "../src/oracles/http/reply.ts";
import { read } from "./support/tables.ts";

test.for<[string, number]>([
  ["0.106112-138", 1.06112e-139],
  ["-0.221827+157", -2.21827e156],
  ["1.5D+03", 1500],
  ["1.5f-3", 1.5e-3],
  ["−2.199", -2.199],
  ["*", Number.NaN],
  ["******", Number.NaN],
  ["nothing", Number.NaN],
  ["NA_real_", Number.NaN],
])("%s is %d in a table and in an oracle's reply alike", ([token, y]) => {
  for (const separator of [",", " "])
    expect(read(`x,y\n1,${token}\n2,5\n3,6\n4,${token}\n`.replaceAll(",", separator)).y).toEqual([y, 5, 6, y]);
  expect(numberAt(0, parseReply(token))).toBe(y);
});

test.for(["1.5-20", "4.7k", "1/3", "0x1F", "1f3"])("%s is refused in both", (token) => {
  expect(() => read(`x,y\n1,4\n2,${token}\n3,6\n`)).toThrow("is not a number");
  expect(() => parseReply(token)).toThrow("not JSON");
});

test("a line of stars under a header is no row", () => {
  expect(read("y x\n*******\n1 2\n3 4\n")).toEqual({ x: [2, 4], y: [1, 3] });
});
