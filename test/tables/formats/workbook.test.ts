import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { MAX_TABLE_BYTES } from "../../../src/tables/body.ts";
import { readTable } from "../../../src/tables/read-table.ts";
import { read, tableFile } from "../../support/tables.ts";

const [SHEETS, DATES] = [tableFile("sheets.xlsx"), tableFile("dates.xlsx")];
const PUMP = { x: [0.5, 2, 3.25, 4, 5], y: [-1.5, 1200.5, 7, 1.234, Number.NaN] };
const SHEET = "xl/worksheets/sheet1.xml";
const NEW_YEAR = Date.UTC(2025, 0, 1) / 1000;

const withRows = (rows: string) =>
  zipSync({ ...unzipSync(DATES), [SHEET]: strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`) });

/** The workbook with another unpacked size for its sheet in the archive's directory. */
function declaring(size: number, level: 0 | 9): Buffer {
  const archive = Buffer.from(zipSync(unzipSync(DATES), { level }));
  archive.writeUInt32LE(size, archive.lastIndexOf(SHEET) - 22);
  return archive;
}

test("a sheet is read as its CSV would be, with every digit and the rows' own numbers", () => {
  expect(read(SHEETS, { sheet: "r&d", x: "load", y: "wait" })).toEqual(PUMP);
  expect(read(SHEETS, { sheet: 2, decimal: "comma" })).toEqual(PUMP);
  expect(readTable(SHEETS, { sheet: "2" }).lines).toEqual([5, 6, 7, 8, 9]);
});

test("cells formatted as dates and times are Unix seconds, from either epoch", () => {
  expect(read(SHEETS, { sheet: 2025 }).x).toEqual([NEW_YEAR, NEW_YEAR + 86_400, NEW_YEAR + 2 * 86_400]);
  expect(read(DATES).x.slice(0, 2)).toEqual([NEW_YEAR, NEW_YEAR + 86_400 + 6.5 * 3600]);
});

test("cells need no address, and may hold whole lines as inline strings", () => {
  const rows = ["x;y", "1;2,5", "3;4"].map((line) => `<row><c t="inlineStr"><is><t>${line}</t></is></c></row>`);
  expect(read(withRows(rows.join("")))).toEqual({ x: [1, 3], y: [2.5, 4] });
});

test("the visible sheets with numbers are listed where there are several", () => {
  expect(() => read(SHEETS)).toThrow('Set `sheet` to the name or number of one of these: 2 ("R&D"), 3 ("2025").');
  expect(() => read(SHEETS, { sheet: "May" })).toThrow('No sheet is called "May"');
  expect(() => read("1,2\n3,4", { sheet: 1 })).toThrow("Only an .xlsx workbook has sheets");
});

test.each([
  ["declares more", declaring(MAX_TABLE_BYTES + 1, 0)],
  ["has a cell in the far corner", withRows('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')],
])("a workbook is held to the limit on bodies if it %s", (_, archive) => {
  expect(() => read(archive)).toThrow(expect.objectContaining({ code: "too-large" }));
});

test.each([
  ["damaged or cut short", DATES.subarray(0, 2000)],
  ["damaged or cut short", declaring(900, 9)],
  ["a spreadsheet other than .xlsx", zipSync({ "content.xml": strToU8("<a/>") })],
])("an archive that cannot be read is refused by name: %s", (message, archive) => {
  expect(() => read(archive)).toThrow(message);
});
