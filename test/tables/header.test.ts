import { expect, test } from "vitest";
import { read } from "../support/tables.ts";

const NAMED = { x: "t", y: "ppm" };
const EXPECTED = { x: [0.5, 1.5], y: [315, 316] };

test.each([
  ["dates", "date,t,ppm\n2025-01-31,0.5,315,7\n2025-02-01,1.5,316,8"],
  ["dates, and a note comes last", "when,t,ppm\n2025-01-31,0.5,315,ok\n2025-02-01,1.5,316,ok"],
  ["labels that the header names", "sample,t,ppm\na,0.5,315,7\nb,1.5,316,8"],
  ["words that repeat", "site,t,ppm\na,0.5,315,7\na,1.5,316,8"],
  ["whole numbers", "year,t,ppm\n1990,0.5,315,7\n1991,1.5,316,8"],
  ["a count that the header names", "run,t,ppm\n1,0.5,315,7\n2,1.5,316,8"],
  ["times that count up", "t,ppm,err\n0,0.5,315,7\n1,1.5,316,8"],
  ["measurements", "t,ppm\n0.5,315,7\n1.5,316,8"],
])("a header one name short is named as the cause where the first cells are %s", (_, text) => {
  expect(() => read(text, NAMED)).toThrow(/header in row 1 has \d names, but the rows have \d cells.*by number/);
});

test.each([
  ["R's quoted row numbers", '"t" "ppm"\n"7" 0.5 315\n"3" 1.5 316'],
  ["R's quoted dates", '"t" "ppm"\n"2025-01-31" 0.5 315\n"2025-02-01" 1.5 316'],
  ["R's bare row numbers", "t ppm\n1 0.5 315\n2 1.5 316"],
  ["R's bare names", "t,ppm\nMazda,0.5,315\nFiat,1.5,316"],
  ["pandas' printed index", "              t  ppm\n2025-01-31  0.5  315\n2025-02-01  1.5  316"],
  ["a separator that ends each row", "date,t,ppm\n2025-01-31,0.5,315,\n2025-02-01,1.5,316,"],
])("a header one name short is lined up despite %s", (_, text) => expect(read(text, NAMED)).toEqual(EXPECTED));

test("a short header is the cause with one name asked for too", () => {
  expect(() => read("date,t,ppm\n2025-01-31,0.5,315,7\n2025-02-01,1.5,316,8", { y: "ppm" })).toThrow("has 3 names");
});

test("columns under a short header can be chosen by number", () => {
  expect(read("date,t,ppm\n2025-01-31,0.5,315,7\n2025-02-01,1.5,316,8", { x: 2, y: 3 })).toEqual(EXPECTED);
});

test.each([
  ["x,y\n1,\n2,\n3,", 'Column 2 ("y") is empty', {}],
  ["load;wait\n1;NA\n2;NA", 'Column 2 ("wait") is empty', {}],
  ["day\tppm\n2025-01-31\t\n2025-02-01\t", 'Column 2 ("ppm") is empty', {}],
  ["x,y\n,1\n,2", 'Column 1 ("x") is empty', {}],
  ["id,x,seed,y\n1,0.5,77,\n2,0.7,78,", 'Column 4 ("y") is empty', {}],
  ["a,b,c\n1,2,\n3,4,", 'Column 3 ("c") is empty', { x: "a", y: "c" }],
  ["a,b,c,d\n1,2,3,\n3,4,5,", 'those that are empty are 4 ("d")', {}],
])("an empty column is named as the cause in %j", (text, message, options) => {
  expect(() => read(text, options)).toThrow(message);
});
