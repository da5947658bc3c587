import { quote, unreadable } from "../options.ts";
import { isMissing } from "./cell.ts";
import { DATE_ORDERS, type DateOrder, parseDay, SHORT_MONTH, splitMoment } from "./date.ts";

const DAY = 86_400;

/** One order's reading of a column: each day's midnight, up to the first day that makes no sense in that order. */
interface Reading {
  order: DateOrder;
  midnights: number[];
}

/** The cells as Unix seconds. All have one order of day, month and year: that `given`, or the only one that fits. */
export function readDates(cells: string[], given: DateOrder | undefined, place: (row: number) => string): Float64Array {
  // Many rows share a day, and the calendar is asked once for each.
  const numberOfDay = new Map<string, number>();
  const dayOfRow = new Int32Array(cells.length).fill(-1);
  const seconds = new Float64Array(cells.length).map((_, row) => {
    if (isMissing(cells[row])) return Number.NaN;
    const { day, seconds = 0 } = splitMoment(cells[row]);
    if (!numberOfDay.has(day)) numberOfDay.set(day, numberOfDay.size);
    dayOfRow[row] = numberOfDay.get(day) as number;
    return seconds;
  });
  const days = [...numberOfDay.keys()];

  const firstCell = (day: number): string => {
    const row = dayOfRow.indexOf(day);
    return `In ${place(row)}, ${quote(cells[row])}`;
  };
  if (days[0] === "") {
    if (days.length > 1) throw unreadable(`${firstCell(1)} is not a time alone, as those above it are. Correct it.`);
    return withinOneDay(seconds, place);
  }
  if (!given && mayLackYears(days))
    throw unreadable(
      `${firstCell(days.findIndex((day) => SHORT_MONTH.test(day)))} is ambiguous: its number may be a day or a year. ` +
        "Write the dates with years of four digits; or, if it is a year, set `dates` to mdy.",
      "dates",
    );
  const readings = (given ? [given] : DATE_ORDERS).map((order) => readDays(days, order));
  const [best, ...rivals] = plausible(readings.filter(({ midnights }) => midnights.length === days.length));
  if (!best) {
    const furthest = Math.max(...readings.map(({ midnights }) => midnights.length));
    throw unreadable(
      `${firstCell(furthest)} is not a date in the order ${given ?? "of those above it"}. ` +
        "Write it as 2025-01-31 or 2025-01-31 14:30:00+01:00, or set `dates` to the order of day, month and year.",
      "dates",
    );
  }
  for (const rival of rivals) {
    const day = rival.midnights.findIndex((midnight, i) => midnight !== best.midnights[i]);
    if (day < 0) continue;
    const [one, other] = [best, rival].map(({ midnights }) =>
      new Date(1000 * midnights[day]).toISOString().slice(0, 10),
    );
    throw unreadable(
      `${firstCell(day)} is ambiguous: it may be ${one} or ${other}. Set \`dates\` to ${best.order} or ${rival.order}.`,
      "dates",
    );
  }
  return seconds.map((time, row) => time + best.midnights[dayOfRow[row]]);
}

/** In Jan-25, Feb-25 the number is a year, as it mostly stays while the month moves. In Jan-25, Jan-26 it may be a day. */
function mayLackYears(days: string[]): boolean {
  const numbers = days.filter((day) => SHORT_MONTH.test(day)).map((day) => Number(day.replace(/\D/g, "")));
  const stays = numbers.filter((number, i) => number === numbers[i - 1]).length;
  return (
    numbers.length > 0 &&
    numbers.every((number) => number >= 1 && number <= 31) &&
    2 * stays < Math.max(1, numbers.length - 1)
  );
}

function readDays(days: string[], order: DateOrder): Reading {
  const midnights: number[] = [];
  for (const day of days) {
    const midnight = parseDay(day, order);
    if (Number.isNaN(midnight)) break;
    midnights.push(midnight);
  }
  return { order, midnights };
}

/** 31/01/25 could be in 2031. A short year seldom comes first, so that is in question only if it draws the days closer. */
function plausible(readings: Reading[]): Reading[] {
  const span = ({ midnights }: Reading): number =>
    midnights.reduce((a, b) => Math.max(a, b), -Infinity) - midnights.reduce((a, b) => Math.min(a, b), Infinity);
  return readings.filter(
    (reading) => reading.order !== "ymd" || readings.every((other) => other === reading || span(reading) < span(other)),
  );
}

/** Times without a day would fold a night's run back on itself. */
function withinOneDay(seconds: Float64Array, place: (row: number) => string): Float64Array {
  const row = seconds.findIndex((time, i) => time < seconds[i - 1] - DAY / 2);
  if (row >= 0) throw unreadable(`In ${place(row)}, the time seems to pass midnight. Give each time its date.`);
  return seconds;
}
