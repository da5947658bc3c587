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

const STYLES = ["0", "20", "46", "164"].map((id) => `<xf numFmtId="${id}"/>`).join("");

/** A workbook whose first row has the two shared strings, and whose other rows have these cells. */
function workbook(
  rows: string[][],
  { names = ["x", "y"], calcPr = "", main = "workbook.xml", strings = "sharedStrings.xml", stored = "" } = {},
) {
  const links = (...pairs: string[][]) =>
    `<Relationships>${pairs.map(([type, to]) => `<Relationship Id="${type}" Type="t/${type}" Target="${to}"/>`).join("")}</Relationships>`;
  const cells = [['<c t="s"><v>0</v></c>', '<c t="s"><v>1</v></c>'], ...rows];
  const files = {
    "_rels/.rels": links(["officeDocument", `xl/${main}`]),
    [`xl/${main}`]: `<workbook><sheet name="A" r:id="worksheet"/><calcPr ${calcPr}/></workbook>`,
    [`xl/_rels/${main}.rels`]: links(["worksheet", "a.xml"], ["sharedStrings", strings], ["styles", "/looks.xml"]),
    "xl/a.xml": `<worksheet>${cells.map((row) => `<row>${row.join("")}</row>`).join("")}</worksheet>`,
    [`xl/${stored || strings}`]: `<sst>${names.map((name) => `<si><t>${name}</t></si>`).join("")}</sst>`,
    "looks.xml": `<styleSheet><numFmt numFmtId="164" formatCode="[h]:mm"/><cellXfs>${STYLES}</cellXfs></styleSheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}

const number = (value: number, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const formula = (value: number | "") => `<c><f>A2^2</f><v>${value}</v></c>`;
const SQUARES = [1, 2, 3].map((x) => [number(x), number(x * x)]);
const ON_LOAD = { calcPr: 'fullCalcOnLoad="1"' };

test.each([0, ""] as const)("formulas that a library saved as %j are refused where they are used", (saved) => {
  const refusal = /row \d, column \d \("[xy]"\), a formula was never calculated. Open the file .* save it/;
  expect(() =>
    read(
      workbook(
        SQUARES.map(([x]) => [x, formula(saved)]),
        ON_LOAD,
      ),
    ),
  ).toThrow(refusal);
  expect(() => read(workbook([...SQUARES, [formula(saved), formula(saved)]], ON_LOAD))).toThrow(refusal);
  const total = ['<c t="inlineStr"><is><t>Total</t></is></c>', formula(saved)];
  expect(read(workbook([...SQUARES.map((row) => [...row, formula(saved)]), total], ON_LOAD)).y).toEqual([1, 4, 9]);
});

test("a formula's result may be 0, or the empty string", () => {
  const withY = (...cells: string[]) => cells.map((y, x) => [number(x), y]);
  expect(read(workbook(withY(formula(0), formula(0)))).y).toEqual([0, 0]);
  const rows = withY(formula(0), '<c t="str"><f>""</f><v/></c>', formula(4));
  expect(read(workbook(rows, ON_LOAD)).y).toEqual([0, Number.NaN, 4]);
});

test.each([
  { strings: "SharedStrings.xml" },
  { strings: "words.xml", stored: "WORDS.XML" },
  { strings: "my%20words.xml", stored: "my words.xml" },
  { main: "workbook2.xml" },
])("parts are found through the relationships: %j", (paths) => {
  expect(read(workbook(SQUARES, { ...paths, names: ["y", "x"] }))).toEqual({ x: [1, 4, 9], y: [1, 2, 3] });
});

test("a workbook that has lost its strings is not read without its header", () => {
  expect(() => read(workbook(SQUARES, { stored: "lost.xml" }))).toThrow("damaged");
});

test("a date that is shown as a time is still a date, and only [h] is hours elapsed", () => {
  const x = (style: number, ...days: number[]) => read(workbook(days.map((day) => [number(day, style), number(1)]))).x;
  expect(x(1, 45658.5, 45659)).toEqual([NEW_YEAR + 43_200, NEW_YEAR + 86_400]);
  expect(x(1, 0.75, 1.25)).toEqual([64_800, 108_000]);
  for (const style of [2, 3]) expect(x(style, 0.5, 500)).toEqual([43_200, 500 * 86_400]);
});

test("escaped characters in a header are undone", () => {
  const names = ["load_x000D_\n(kN)", "a_x005F_x000D_"];
  expect(readTable(workbook(SQUARES, { names }), {}).columns).toEqual({ x: "load (kN)", y: "a_x000D_" });
});
