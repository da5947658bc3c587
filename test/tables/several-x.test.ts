import { expect, test } from "vitest";
import { readTable } from "../../src/tables/read-table.ts";

const TABLE = "load,wait,rate\n0.1,5,1\n0.2,6,NA\n0.3,7,3\n";

test.each(["rate,load", "Rate, 1", "3,1"])("x=%s reads those columns in that order, and y is the one left", (x) => {
  const { xs, y, columns, place } = readTable(TABLE, { x });
  expect(xs?.map((column) => [...column])).toEqual([
    [1, Number.NaN, 3],
    [0.1, 0.2, 0.3],
  ]);
  expect([...y]).toEqual([5, 6, 7]);
  expect(columns).toEqual({ x: ["rate", "load"], y: "wait" });
  expect(place("x", 2, 1)).toBe('row 2, column 1 ("load")');
});

test("a name with a comma is one column, even beside columns named as its parts", () => {
  const { x, xs, columns } = readTable("load;rate;load,rate;y\n1;2;3;4\n5;6;7;8\n", { x: "load,rate" });
  expect([[...x], xs, columns.x]).toEqual([[3, 7], undefined, "load,rate"]);
});

test("any of the columns may hold dates, and a sweep's blocks are one table", () => {
  const sweep = "a,day,y\n1,1970-01-02,5\n2,1970-01-02,6\n\n1,1970-01-03,7\n2,1970-01-03,8\n";
  const { xs = [], pooled } = readTable(sweep, { x: "a,day" });
  expect([[...xs[1]], pooled]).toEqual([[86_400, 86_400, 172_800, 172_800], undefined]);
});

test.each([
  [{ x: "load,rat" }, 'No column is called "rat"'],
  [{ x: "load," }, 'No column is called ""'],
  [{ x: "load,1" }, "chosen twice"],
  [{ x: "load,rate", y: "rate" }, "chosen twice"],
  [{ x: "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21" }, "at most 20"],
])("%j is refused", (options, message) => {
  expect(() => readTable(TABLE, options)).toThrow(message);
});
