import { quote, unreadable } from "../options.ts";

const START = /^Title:.*(\r?\n.*){0,10}?\r?\nPlotname:/;
const AS_COLUMNS = "Save what is to be fitted as columns of text, as ngspice's wrdata does, and send that.";

export function isSpiceRaw(text: string): boolean {
  return START.test(text.slice(0, 4096));
}

/** A SPICE .raw file, which has a line for each value, as a table for each plot. Each row stays on its first line. */
export function spiceToText(raw: string): string {
  if (/^Binary:/m.test(raw))
    throw unreadable(
      "The file is a binary SPICE .raw file. Save it as text (in ngspice, `set filetype=ascii`) and send that.",
    );
  const text = raw
    .replaceAll("\r", "")
    .split(/^(?=Title:)/m)
    .map(plotToText)
    .join("");
  if (text.trim() === "") throw unreadable("The SPICE .raw file has no plot with several points. Run a sweep.");
  return text;
}

function plotToText(plot: string): string {
  const lines = plot.split("\n");
  const field = (name: string): string => new RegExp(`^${name}:(.*)`, "m").exec(plot)?.[1].trim() ?? "";
  const refuse = (fault: string, remedy: string): Error =>
    unreadable(`In this SPICE .raw file, the plot ${quote(field("Plotname"))} ${fault}. ${remedy}`);
  const flag = /complex|stepped/.exec(field("Flags"))?.[0];
  if (flag) throw refuse(`has ${flag} values`, AS_COLUMNS);

  const [variables, values] = ["Variables:", "Values:"].map((key) => lines.findIndex((line) => line.startsWith(key)));
  const names = lines
    .slice(variables, values)
    .flatMap((line) => /^(?:Variables:)?\s+\d+\s+(\S+)/.exec(line)?.[1] ?? []);
  if (variables < 0 || values < 0 || names.length === 0) throw refuse("lists no variables or no values", AS_COLUMNS);

  const table = lines.map(() => "");
  let [points, start, point]: [number, number, string[]] = [0, 0, []];
  for (let i = values + 1; i < lines.length; i++) {
    if (point.length === 0) start = i;
    point.push(...(lines[i].match(/\S+/g) ?? []));
    // Each point is its index, and then a value for each variable.
    if (point.length <= names.length) continue;
    if (point.length > names.length + 1 || Number(point[0]) !== points) break;
    table[start] = point.slice(1).join("\t");
    points++;
    point = [];
  }
  if (point.length > 0) throw refuse(`is cut short or damaged at point ${points}`, "Write the file again.");
  // An operating point is no curve.
  if (points < 2) return "\n".repeat(lines.length - 1);
  return table
    .with(values - 1, field("Plotname"))
    .with(values, names.join("\t"))
    .join("\n");
}
