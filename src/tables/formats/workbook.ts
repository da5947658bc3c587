import { posix } from "node:path";
import { describeColumns } from "../columns.ts";
import { columnsNamed } from "../header.ts";
import { quote, type TableOptions, unreadable } from "../options.ts";
import { findSplit } from "../separator.ts";
import { readShared, readSheet } from "./sheet.ts";
import { damaged, type Parts, unpack, visit } from "./xml-parts.ts";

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
  const parts = unpack(archive);
  const { sheets, from1904 } = listSheets(parts);
  const shared = readShared(parts, from1904);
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

function listSheets(parts: Parts): { sheets: Sheet[]; from1904: boolean } {
  if (!parts["xl/workbook.xml"])
    throw unreadable(
      "The file is a zip archive, or a spreadsheet other than .xlsx (.ods, .xlsb, .numbers). " +
        "Save the table as CSV or .xlsx and send that.",
    );
  const paths = new Map<string | undefined, string>();
  visit(parts["xl/_rels/workbook.xml.rels"], {
    open: (_, { Id, Target = "" }) => paths.set(Id, posix.resolve("/xl", Target).slice(1)),
  });
  const sheets: Sheet[] = [];
  let from1904 = false;
  visit(parts["xl/workbook.xml"], {
    open(element, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      from1904 ||= date1904 === "1" || date1904 === "true";
      if (element !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const part = parts[paths.get(id) ?? ""];
      // Each part counts once towards the limit on size, so it is read once.
      if (!part || sheets.some((sheet) => sheet.part === part)) throw damaged();
      sheets.push({ name, hidden: state !== "visible", part });
    },
  });
  return { sheets, from1904 };
}
