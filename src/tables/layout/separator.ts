import { Failure } from "../../failure.ts";
import { looksNumeric } from "../cells/cell.ts";
import { isDate } from "../cells/date.ts";
import { isWord } from "../cells/words.ts";
import { SEPARATORS } from "../options.ts";
import { eachRow, fromLine, isComment, type Lines, type Row } from "../rows.ts";

/** The shape of a table is judged from its top. */
const HEAD_LINES = 1000;
const HEAD_CHARACTERS = 2 ** 19;

/** One way to split a file. */
export interface Split {
  lines: Lines;
  separator: string;
  /** The rows at the top, and those of them that hold two numbers or more, or a number and a date. */
  head: Row[];
  samples: Row[];
}

/** The way of splitting the lines that finds their numbers. */
export function findSplit(lines: Lines, separator?: string): Split {
  if (separator !== undefined) return split(lines, separator);
  const direct = bestSplit(lines);
  if (2 * direct.samples.length >= direct.head.length) return direct;
  // A spreadsheet that did not know the separator saves each line as one cell of a CSV file.
  const text = lines.text.replace(/^"((?:[^"\n]|"")*)".*$|^([^,\n]*),.*$/gm, "$1$2").replaceAll('""', '"');
  const unwrapped = bestSplit({ ...lines, text });
  return unwrapped.samples.length > 2 * direct.samples.length ? unwrapped : direct;
}

/** For a table whose every x is a word, so that most rows hold one number, among other cells. */
export function splitAmongWords(lines: Lines, separator?: string): Split | undefined {
  const { tab, semicolon, pipe, comma, space } = SEPARATORS;
  const isSample = (row: Row): boolean => !isComment(row) && row.cells.some(isWord) && row.cells.some(looksNumeric);
  return (separator === undefined ? [tab, semicolon, pipe, comma, space] : [separator])
    .map((own) => split(lines, own))
    .map((own) => ({ ...own, samples: own.head.filter(isSample) }))
    .find(({ head, samples }) => 2 * samples.length > head.length);
}

export function shareOfNumbers({ cells }: Row): number {
  return cells.filter((cell) => looksNumeric(cell) || isDate(cell)).length / cells.length;
}

function bestSplit(lines: Lines): Split {
  const { tab, semicolon, pipe, comma, space } = SEPARATORS;
  const declared = /^"?sep=([^\d"\n])"?\n/i.exec(lines.text)?.[1];
  const [byTab, byComma, bySpace] = [split(lines, tab), split(lines, comma), split(lines, space)];
  // Tabs that only line the columns up, doubled or mixed with spaces, are white space like any other.
  const aligning = isEven(bySpace) && (!isEven(byTab) || bySpace.samples.length > byTab.samples.length);
  const distinct = [declared, aligning ? undefined : tab, semicolon, pipe]
    .filter((separator) => separator !== undefined)
    .map((separator) => (separator === tab ? byTab : split(lines, separator)));
  // Commas and spaces also occur within numbers and text, so they come last, and the cleaner of the two wins.
  const purity = ({ samples }: Split): number => samples.reduce((sum, row) => sum + shareOfNumbers(row), 0);
  const common = purity(bySpace) > purity(byComma) ? bySpace : byComma;
  const most = Math.max(...[...distinct, common].map(({ samples }) => samples.length));
  return distinct.find(({ samples }) => 2 * samples.length > most) ?? common;
}

/** The rows with two numbers; and those with a number and a date, unless so few that they are a title's. */
function findSamples(head: Row[]): Row[] {
  const numbersIn = ({ cells }: Row): number => cells.filter(looksNumeric).length;
  const all = head.filter((row) => !isComment(row) && numbersIn(row) >= (row.cells.some(isDate) ? 1 : 2));
  const numeric = all.filter((row) => numbersIn(row) > 1);
  return 2 * numeric.length > all.length ? numeric : all;
}

function isEven({ samples }: Split): boolean {
  return new Set(samples.map(({ cells }) => cells.length)).size === 1;
}

function split(lines: Lines, separator: string): Split {
  const rest = fromLine(lines, lines.firstLine + HEAD_LINES).text;
  const text = lines.text.slice(0, Math.min(lines.text.length - rest.length, HEAD_CHARACTERS));
  const head: Row[] = [];
  try {
    eachRow({ ...lines, text }, separator, (row) => head.push(row));
  } catch (error) {
    // The top may end within quotes. If the fault is the file's, reading all of it reports that.
    if (!(error instanceof Failure)) throw error;
  }
  return { lines, separator, head, samples: findSamples(head) };
}
