import { quote, unreadable } from "../options.ts";
import type { Lines } from "../rows.ts";

const MOST_LISTED = 8;
/** Opens each block of JCAMP-DX, the spectrometers' format. */
const TITLE = /^##TITLE=/i;

/** One of several runs of rows in a file, and the lines above it. */
export interface Block {
  heading: string[];
  firstLine: number;
  lastLine: number;
}

/** A block of a table that has been read: its rows are those from `start` up to `end`. */
export interface Series extends Block {
  start: number;
  end: number;
}

/** Cuts a table where comments, a header or empty lines come between its rows, and an x that was in order starts again. */
export function findSeries(x: Float64Array, rowLines: number[], { text, firstLine }: Lines): Series[] {
  let usualGap = Infinity;
  for (let row = 1; row < x.length; row++) usualGap = Math.min(usualGap, rowLines[row] - rowLines[row - 1]);
  let all: string[] | undefined;
  const linesAbove = (row: number): string[] => {
    all ??= text.split("\n");
    return all.slice(row === 0 ? 0 : rowLines[row - 1] + 1 - firstLine, rowLines[row] - firstLine);
  };

  const starts = [0];
  let [rose, fell, last] = [false, false, x[0]];
  for (let row = 1; row < x.length; row++) {
    const turnsBack = rose !== fell && (rose ? x[row] < last : x[row] > last);
    const isApart = rowLines[row] - rowLines[row - 1] > usualGap;
    if (isApart && (turnsBack || linesAbove(row).some((line) => TITLE.test(line)))) {
      starts.push(row);
      rose = fell = false;
    } else {
      rose ||= x[row] > last;
      fell ||= x[row] < last;
    }
    if (!Number.isNaN(x[row])) last = x[row];
  }
  return starts.map((start, i) => {
    const end = starts[i + 1] ?? x.length;
    return {
      start,
      end,
      firstLine: rowLines[start],
      lastLine: rowLines[end - 1],
      // Seldom asked for, and it costs a pass over the file.
      get heading() {
        return linesAbove(start);
      },
    };
  });
}

/** The block with this number from 1, or else the only one with these words in its heading. */
export function chooseBlock<Kind extends Block>(blocks: Kind[], given: string): Kind {
  const mentions = (line: string): boolean => line.toLowerCase().includes(given.toLowerCase());
  const numbered = blocks[Number(given) - 1];
  const found = numbered ? [numbered] : blocks.filter(({ heading }) => !/^\d+$/.test(given) && heading.some(mentions));
  if (found.length === 1) return found[0];
  throw unreadable(
    `${found.length === 0 ? "No" : "More than one"} block is called ${quote(given)}. ` +
      `Set \`block\` to the number of one of these: ${describeBlocks(blocks)}.`,
    "block",
  );
}

/** Such as: 1 ("first", rows 2 to 9), 2 (rows 11 to 18). */
export function describeBlocks(blocks: Block[]): string {
  const listed = blocks.slice(0, MOST_LISTED).map(({ heading, firstLine, lastLine }, i) => {
    const worded = heading.filter((line) => /[\p{L}\d]/u.test(line));
    const title = worded.findLast((line) => TITLE.test(line))?.replace(TITLE, "") ?? worded.slice(-2).join(" / ");
    return `${i + 1} (${title ? `${quote(title.replace(/\s+/g, " ").trim())}, ` : ""}rows ${firstLine} to ${lastLine})`;
  });
  return listed.join(", ") + (blocks.length > MOST_LISTED ? ", …" : "");
}
