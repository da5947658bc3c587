import fc from "fast-check";
import { expect, test } from "vitest";
import { readPlainBody } from "../../src/tables/plain-body.ts";
import { readHead } from "../../src/tables/read-columns.ts";
import { readTable, toLines } from "../../src/tables/read-table.ts";

const SOUND = Array.from({ length: 8 }, (_, row) => [String(row / 8), "7", String(row * row)]);
const SPELLINGS = ["1.", ".5", "-0", "+2e-3", "1E999", "1.234", " 3", "NA", "NaN", "", "0x10", "1,5", "a", "2 # so"];

function tableOf(rows: string[][], separator: string): string {
  return [["x", "other", "y"], ...SOUND, ...rows].map((cells) => `${cells.join(separator)}\n`).join("");
}

function outcome(text: string): unknown {
  try {
    const { x, y, lines } = readTable(text, {});
    return { x, y, lines };
  } catch (error) {
    return String(error);
  }
}

test.each([",", "\t", " "])("a program's table with the separator %j is read without keeping its text", (separator) => {
  const { split, layout } = readHead(toLines(tableOf([[], ["2", "a", "NA"]], separator), 0), {});
  const body = readPlainBody(split, layout, [0, 2], 0);
  expect(body?.lines).toEqual([2, 3, 4, 5, 6, 7, 8, 9, 11]);
  expect(body?.numbers.get(2)).toEqual(Float64Array.of(0, 1, 4, 9, 16, 25, 36, 49, Number.NaN));
});

test("a comment at the end, which leaves a table to the general reader, changes nothing", { tags: "slow" }, () => {
  const row = fc.array(fc.constantFrom(...SPELLINGS), { minLength: 2, maxLength: 4 });
  const agree = (rows: string[][], separator: string): void => {
    const text = tableOf(rows, separator);
    expect(outcome(text)).toEqual(outcome(`${text}# end\n`));
  };
  fc.assert(fc.property(fc.array(row, { maxLength: 2 }), fc.constantFrom(",", "\t", " "), agree), {
    seed: 1,
    numRuns: 1000,
  });
});
