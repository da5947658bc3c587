import fc from "fast-check";
import { expect, test } from "vitest";
import { Failure } from "../../src/failure.ts";
import { decode } from "../../src/tables/decode.ts";
import { readTable } from "../../src/tables/read-table.ts";
import { read } from "../support/tables.ts";

const value = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true })).map((number) => number + 0);
const style = fc.record({
  separator: fc.constantFrom(",", ", ", ";", "\t", "|", " ", "    "),
  mark: fc.constantFrom(".", ","),
  quoted: fc.boolean(),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
  above: fc.subarray(["Résumé of the runs", "# made 2024-01-02, 3 4", "", "Operator: Ann"]),
  header: fc.constantFrom(undefined, ["x", "y"], ["Y", "X"], ["load", "wait"]),
  note: fc.constantFrom(undefined, "ok", ""),
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"),
});

test("however a table is saved, its numbers are read exactly", { tags: "slow" }, () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 8 }), style, (generated, saved) => {
      const { separator, mark, lineEnd, above, header, note, encoding } = saved;
      // The last row settles the decimal mark, which 1,234 alone would leave open.
      const rows = [...generated, [0.5, 0.25]];
      const quoted = saved.quoted || separator.includes(mark);
      const line = (cells: string[]) => cells.map((cell) => (quoted ? `"${cell}"` : cell)).join(separator);
      const body = rows.map((row) => {
        const cells = (header?.[0] === "Y" ? row.toReversed() : row).map((cell) => String(cell).replace(".", mark));
        return line(note === undefined ? cells : [...cells, note]);
      });
      const names = header ? [line(note === undefined ? header : [...header, note && "note"])] : [];
      expect(read([...above, ...names, ...body].join(lineEnd), {}, encoding)).toEqual({
        x: rows.map(([x]) => x),
        y: rows.map(([, y]) => y),
      });
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("any text or bytes give a table or a clear error, nothing else", { tags: "slow" }, () => {
  const pieces = fc.constantFrom(...'1 2 0.5 1,234 , ; \t | " # - x y NA : \n \n \n'.split(" "), " ");
  const text = fc.string({ unit: pieces, maxLength: 60, size: "max" }).map((typed) => Buffer.from(typed));
  const header = fc.constantFrom(undefined, true, false);
  fc.assert(
    fc.property(fc.oneof(text, text, fc.uint8Array({ maxLength: 60 })), header, (bytes, header) => {
      try {
        const { x, y, lines } = readTable(decode(bytes), { header });
        expect([x.length, y.length]).toEqual([lines.length, lines.length]);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
