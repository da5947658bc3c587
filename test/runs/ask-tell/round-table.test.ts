import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readRoundTable } from "../../../src/runs/ask-tell/round-table.ts";

const OPEN = Number.NaN;
const FAILED = Number.POSITIVE_INFINITY;
const PLAIN = "id,x,seed,y\n1,0.9510565162951535,1234567890,1.5\n2,-1,77,\n3,1e-7,5,-2\n";

test.each<[string, string | Uint8Array]>([
  ["as it was given", PLAIN],
  ["in UTF-16 with tabs", Buffer.from(`\ufeff${PLAIN.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`, "utf16le")],
  ["with decimal commas", "id;x;seed;y\n1;0,95;1,23E+09;1,5\n2;-1;77;\n3;1,00E-07;5;-2\n;;;\n"],
  ["with an x taken for thousands or a date", "id;x;seed;y\n1;9.510.565;1234567890;1,5\n2;01. Mai;77;\n3;0;5;-2\n"],
  ["beside lines that were not split", "id,x,seed,y;\n1,0.95,1234567890,;1,5\n2,-1,77,;\n3,1e-7,5,;-2\n"],
  ["with each line in quotes", PLAIN.replace(/.+/g, '"$&"')],
  [
    "with a title, notes and another order",
    'Bench 4\n\nY (mV),ID,note\n1.5,1,"warm, dry"\n,2,later\n-2,3,\n-0.5,Total,\nChecked,,\n',
  ],
  ["with pandas' index", ",id,x,seed,y\n0,1.0,0.95,1234567890,1.5\n1,2.0,-1,77,\n2,3.0,0,5,-2.0\n"],
])("a round is read back %s", (_, table) => {
  expect(readRoundTable(table)).toMatchObject({ id: Float64Array.of(1, 2, 3), y: Float64Array.of(1.5, OPEN, -2) });
});

test("an empty y stays open, and one that is spelled as missing has failed", () => {
  const { y } = readRoundTable("id,y\n1,\n2,NaN\n3,#DIV/0!\n4,null\n5,TRUE\n6\n");
  expect([...y]).toEqual([OPEN, FAILED, FAILED, FAILED, 1, OPEN]);
});

test("a decimal mark that could group thousands is settled by the x, or else by `decimal`", () => {
  expect(readRoundTable("id\tx\ty\n1\t0,95\t1,234\n").y[0]).toBe(1.234);
  expect(() => readRoundTable("id\tx\ty\n1\t0.95\t1,234\n")).toThrow(/ambiguous.*`decimal`/);
  expect(readRoundTable("id\tx\ty\n1\t0.95\t1,234\n", { decimal: "comma" }).y[0]).toBe(1.234);
});

test.each<[string | Uint8Array, RegExp]>([
  ["id,x,seed,y\n1,0.5,7,1,5\n", /Row 2 has a number beyond/],
  ["id,x,seed,y\n1,0.5,7,1.5 mV\n", /row 2, the y "1.5 mV" is not a number/],
  ["id,x,seed,y\n,0.5,7,1.5\n", /row 2, "" is not a sample's id/],
  ["id,x,seed,y\n5,0.5,7,1\nl6,0.5,8,1.5\n", /row 3, "l6" is not a sample's id/],
  ["id,y\n5,1\nl6,NaN\n", /row 3, "l6" is not a sample's id/],
  ["id,y\n5,1\nlO,2\n", /row 3, "lO" is not a sample's id/],
  ["id,x,seed,y\nsix,0.5,8,TRUE\n", /row 2, "six" is not a sample's id/],
  [readFileSync("test/fixtures/tables/dates.xlsx"), /needs a header with one column "id"/],
  ["id,x,seed,y1,0.5,7,1.5", /--data-binary/],
])("an unclear table is refused: %#", (table, message) => {
  expect(() => readRoundTable(table)).toThrow(message);
});
