import { largest, smallest } from "../../math/statistics/arrays.ts";
import { DAY, dateText, isDate } from "../../results/plot/dates.ts";
import { roughly, type Warning } from "../../warnings.ts";

/* A model knows x only as a number, so a table's dates are put back into its warnings here. */

/** A column of Unix seconds, and the names that a message may give it. */
export interface DateColumn {
  names: string[];
  seconds: Float64Array;
}

const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e[+-]\d+)?`;
const UNITS = { days: DAY, hours: 3600, minutes: 60, seconds: 1 };

/** The warning with each x of these columns as a date. A stretch or a period is of the only variable. */
export function inDates({ code, message }: Warning, columns: DateColumn[], isOnlyVariable: boolean): Warning {
  let text = message;
  for (const { names, seconds } of columns) {
    const spell = spellerOf(seconds);
    const places = [String.raw`\b(?:${names.join("|")}) = (${NUMBER})(?: and ${NUMBER})?`];
    if (isOnlyVariable) places.push(String.raw`\(between ${NUMBER} and ${NUMBER}\)`, `from ${NUMBER} to ${NUMBER}`);
    const anyPlace = new RegExp(places.join("|"), "g");
    const [first] = text.matchAll(anyPlace);
    text = text.replace(anyPlace, (place) =>
      place.replace(new RegExp(`(?<= )${NUMBER}`, "g"), (x) => spell(Number(x))),
    );
    if (first?.[1] && text.includes("`split`")) text += ` \`split\` takes that date in Unix seconds: ${first[1]}.`;
    text = text.replace(new RegExp(`(?<=period near )${NUMBER}`), (period) => duration(Number(period)));
  }
  return { code, message: text };
}

/** A message has x to a thousandth of the domain, so a row that near to it is the one that it means. */
function spellerOf(column: Float64Array): (x: number) => string {
  const rows = column.filter(Number.isFinite);
  const blur = (largest(rows) - smallest(rows)) / 1000;
  const resolution = rows.every((row) => row % DAY === 0) ? DAY : blur;
  return (x) => {
    const nearest = rows.reduce((best, row) => (Math.abs(row - x) < Math.abs(best - x) ? row : best));
    return isDate(x) ? dateText(Math.abs(nearest - x) <= blur ? nearest : x, resolution) : String(x);
  };
}

function duration(seconds: number): string {
  const [name, length] = Object.entries(UNITS).find(([, unit]) => seconds >= 2 * unit) ?? ["seconds", 1];
  return `${roughly(seconds / length)} ${name}`;
}
