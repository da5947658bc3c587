import { describeColumns } from "../columns.ts";
import { columnsNamed } from "../layout/header.ts";
import { findSplit } from "../layout/separator.ts";
import { quote, type TableOptions, unreadable } from "../options.ts";
import { readFormats, readSheet, readStrings, type Shared } from "./sheet.ts";
import { damaged, type Parts, relationships, unescapeText, unpack, visit } from "./xml-parts.ts";

interface Sheet {
  name: string;
  hidden: boolean;
  part: Uint8Array;
}

export function isZip(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04";
}

/** The sheet of an .xlsx file that `sheet` names, or else the only visible one with rows of numbers, or with anything. */
export function sheetToText(archive: Uint8Array, { sheet: given, decimal = "." }: TableOptions): string {
  const { sheets, shared } = openWorkbook(unpack(archive));
  const toText = (index: number): string => readSheet(sheets[index].part, shared, decimal);
  const names = sheets.map(({ name }) => name);
  const refuse = (cause: string, among: number[]): Error =>
    unreadable(
      `${cause}. Set \`sheet\` to the name or number of one of these: ${describeColumns(names, among)}.`,
      "sheet",
    );
  const all = [...sheets.keys()];

  if (given !== undefined) {
    // Sheets are often called 2024, or 1, so a name comes before a position.
    const index = columnsNamed(names, given)[0] ?? Number(given) - 1;
    if (!sheets[index]) throw refuse(`No sheet is called ${quote(given)}`, all);
    return toText(index);
  }
  if (sheets.length === 1) return toText(0);
  // Only the best text so far is kept, as each may be as long as a body.
  let best = { rank: -1, text: "", tied: all };
  for (const index of all.filter((index) => !sheets[index].hidden)) {
    const text = toText(index);
    const rank = Number(text !== "") + Number(findSplit({ text, firstLine: 1 }).samples.length > 0);
    if (rank === best.rank) best.tied.push(index);
    if (rank > best.rank) best = { rank, text, tied: [index] };
  }
  if (best.tied.length > 1) throw refuse("The workbook has several sheets", best.tied);
  return best.text;
}

function openWorkbook(parts: Parts): { sheets: Sheet[]; shared: Shared } {
  const path = relationships(parts, "/").find(({ type }) => type === "officeDocument")?.path ?? "/xl/workbook.xml";
  const related = relationships(parts, path);
  const sheets: Sheet[] = [];
  let [from1904, awaitsCalculation] = [false, false];
  visit(parts(path), {
    open(element, attributes) {
      const { name = "", state = "visible", date1904, fullCalcOnLoad } = attributes;
      from1904 ||= isTrue(date1904);
      awaitsCalculation ||= isTrue(fullCalcOnLoad);
      if (element !== "sheet") return;
      const wanted = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const part = parts(related.find(({ id }) => id === wanted)?.path);
      // Each part counts once towards the limit on size, so it is read once.
      if (!part || sheets.some((sheet) => sheet.part === part)) throw damaged();
      sheets.push({ name: unescapeText(name), hidden: state !== "visible", part });
    },
  });
  if (sheets.length === 0)
    throw unreadable(
      "The file is a zip archive, or a spreadsheet other than .xlsx (.ods, .xlsb, .numbers). " +
        "Save the table as CSV or .xlsx and send that.",
    );
  const partOf = (kind: string): Uint8Array | undefined =>
    parts(related.find(({ type }) => type === kind)?.path) ?? parts(`/xl/${kind}.xml`);
  const [strings, formats] = [readStrings(partOf("sharedStrings")), readFormats(partOf("styles"))];
  return { sheets, shared: { strings, formats, from1904, awaitsCalculation } };
}

function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}
