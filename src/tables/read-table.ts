import { Failure } from "../failure.ts";
import { MAX_OUTPUTS } from "../samples/outputs.ts";
import { decode } from "./decode.ts";
import { isSpiceRaw, spiceToText } from "./formats/spice.ts";
import { isZip, sheetToText } from "./formats/workbook.ts";
import { chooseBlock, describeBlocks, findSeries, type Series } from "./layout/blocks.ts";
import { mentions } from "./layout/header.ts";
import { findSections } from "./layout/sections.ts";
import { listedIn, namesGiven, type TableOptions, unreadable } from "./options.ts";
import { type ReadOptions, readColumns, type Table } from "./read-columns.ts";
import { fromLine, type Lines } from "./rows.ts";

export interface Reading extends Table {
  /** Says which blocks were read as one, if several were. */
  pooled?: string;
}

/** Reads samples from a table as people save them. What is ambiguous is refused, naming the option that settles it. */
export function readTable(source: string | Uint8Array, options: ReadOptions): Reading {
  const { text, isSweep } = textOf(source, options);
  // A plot's first variable is the one that was swept.
  return readText(text, isSweep ? { ...options, x: options.x ?? "1" } : options);
}

/** A file of any format that is read, as text. */
export function textOf(source: string | Uint8Array, options: ReadOptions): { text: string; isSweep?: boolean } {
  if (typeof source !== "string" && isZip(source)) return { text: sheetToText(source, options) };
  if (options.sheet !== undefined)
    throw unreadable("Only an .xlsx workbook has sheets, and this file is not one. Leave `sheet` out.", "sheet");
  const text = typeof source === "string" ? source : decode(source, options.encoding, namesGiven(options));
  return isSpiceRaw(text) ? { text: spiceToText(text), isSweep: true } : { text };
}

function readText(text: string, options: ReadOptions): Reading {
  const lines = toLines(text, options.skip ?? 0);
  let table: Table;
  try {
    table = readColumns(lines, options);
  } catch (error) {
    if (!(error instanceof Failure) || error.code !== "invalid-request") throw error;
    return readSection(lines, options, error);
  }
  return selectSeries(table, lines, options.block);
}

/** Where the file is not one table: the table under the header that has the names given, or the one that `block` names. */
function readSection(lines: Lines, options: ReadOptions, asOneTable: Failure): Reading {
  const names = namesGiven(options);
  const all = findSections(lines);
  const named = all.filter(({ heading }) => heading.some((line) => names.every((name) => mentions(line, name))));
  const option = asOneTable.errors?.[0].pointer.slice(1) as keyof TableOptions;
  // A misspelt name is best reported with the names of the only table, not those of the settings above it.
  const isMisnamed = named.length === 0 && all.length === 1 && (option === "x" || option === "y");
  const sections = names.length === 0 || isMisnamed ? all : named;
  if (sections.length === 1 && names.length > 0)
    return selectSeries(readColumns(sections[0].lines, options), lines, options.block);
  if (sections.length < (options.block === undefined ? 2 : 1)) throw asOneTable;
  if (options.block === undefined) {
    const remedy = `\`block\` to one of these: ${describeBlocks(sections)}.`;
    if (names.length > 0) throw unreadable(`Several tables have these columns. Set ${remedy}`, "block");
    throw unreadable(`${asOneTable.message} Or, if the file holds several tables, set ${remedy}`, option || "block");
  }
  const table = readColumns(chooseBlock(sections, options.block).lines, options);
  return { ...table, pooled: describePooling(table, findSeries(table.x, table.lines, lines), "remove all but one") };
}

function selectSeries(table: Table, lines: Lines, block: string | undefined): Reading {
  const series = findSeries(table.x, table.lines, lines);
  if (block === undefined)
    return { ...table, pooled: describePooling(table, series, "set `block` to the number of one") };
  const { start, end } = chooseBlock(series, block);
  const cut = (column: Float64Array): Float64Array => column.subarray(start, end);
  const { x, xs, y, sigma, count } = table;
  const columns = { x: cut(x), xs: xs?.map(cut), y: cut(y), sigma: sigma && cut(sigma), count: count && cut(count) };
  return { ...table, ...columns, lines: table.lines.slice(start, end) };
}

/** A sweep over several variables starts its first one again all the time, so that says nothing of its blocks. */
function describePooling({ xs, choices }: Table, series: Series[], remedy: string): string | undefined {
  if (xs || choices || series.length < 2) return undefined;
  return (
    `The table has ${series.length} blocks, which the fit pools: ${describeBlocks(series)}. ` +
    `Unless they all sample the same function, ${remedy}.`
  );
}

export function toLines(raw: string, skip: number): Lines {
  // Python's csv module ends lines with \r\r\n on Windows; DOS ends files with Ctrl-Z; joined files keep their marks.
  const text = raw.replace(/\r\r\n|\r\n?/g, "\n").replace(/[\0\cZ\ufeff]/g, "");
  if (text.trim() === "") throw unreadable("The table is empty. Send a row for each sample, with its x and y.");
  if (!text.trim().includes("\n"))
    throw unreadable(
      "The table has only one line, and needs a row for each sample. " +
        "If curl sent it, use --data-binary @file: -d removes the line ends.",
    );
  return fromLine({ text, firstLine: 1 }, skip + 1);
}

/** The same for each column that `y` lists, unless that is one name with a comma in it. */
export function readOutputs(source: string | Uint8Array, options: ReadOptions): Reading[] {
  const listed = listedIn(options.y);
  try {
    return [readTable(source, options)];
  } catch (error) {
    if (listed.length < 2 || !(error instanceof Failure)) throw error;
  }
  if (listed.length > MAX_OUTPUTS)
    throw unreadable(`\`y\` lists ${listed.length} columns. Give at most ${MAX_OUTPUTS}.`, "y");
  if (new Set(listed).size < listed.length) throw unreadable("`y` lists a column twice. Give each once.", "y");
  return listed.map((y) => readTable(source, { ...options, y }));
}
