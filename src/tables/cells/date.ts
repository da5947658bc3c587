import { DateTime, Info } from "luxon";

/** Of day, month and year. */
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A cell taken apart: its day as written, if any, and the seconds from that day's midnight in UTC, if it has a time. */
interface Moment {
  day: string;
  seconds?: number;
}

const CLOCK =
  /(?:^|(?<=\d)[T_]|\s)(\d{1,7}):([0-5]\d)(?::((?:[0-5]\d|60)(?:[.,]\d+)?))?(?:\s?([ap])\.?m\.?)?\s?(?:Z|UTC|GMT)?(?:([+-]\d\d?):?(\d\d)?)?(?=\s|$)/i;
const IN_FIGURES = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/;
const YEAR_FIRST = /^([12]\d{3})(?:[-/](\d\d)|[年년] ?(\d\d?)[月월](?: ?(\d\d?)[日일])?|(\d\d)(\d\d))$/;
/** Jan-25, as a spreadsheet shows a month, or 25-Jan. The number may also be a day, which only its column can show. */
export const SHORT_MONTH = /^(?:\p{L}{3,}\.?(?:[-/ ]| ?['’])\d\d|\d\d-\p{L}{3,})$/u;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl"];
const LONGEST_DATE = 50;
/** Years of two digits run from 1969 to 2068, as in POSIX. */
const FIRST_SHORT_YEAR = 69;

let monthNumbers: Map<string, number> | undefined;

/** Whether the cell is a date, a time of day or both, in any order. A plain number is not. */
export function isDate(cell = ""): boolean {
  if (cell.length > LONGEST_DATE || !/\d/.test(cell) || /^[+-]?\d*[.,]?\d*(e[+-]?\d+)?$/i.test(cell)) return false;
  const { day, seconds } = splitMoment(cell);
  return day === "" ? seconds !== undefined : calendarFields(day, "dmy") !== undefined;
}

/** What is not understood, such as a zone's name, stays with the day and spoils it. */
export function splitMoment(cell: string): Moment {
  const clock = CLOCK.exec(cell);
  if (!clock) return { day: cell };
  const [found, hour, minute, second = "0", half, zoneHours = "0", zoneMinutes = "0"] = clock;
  const day = cell.replace(found, "").trim().replace(/,$/, "");
  // Without a day it may be a time elapsed, whose hours have no end.
  if (Number(hour) > (half ? 12 : day ? 24 : Infinity)) return { day: cell };
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const offset = 60 * Number(zoneHours) + (zoneHours[0] === "-" ? -1 : 1) * Number(zoneMinutes);
  return { day, seconds: 60 * (60 * hours + Number(minute) - offset) + Number(second.replace(",", ".")) };
}

/** The day's midnight in Unix seconds, or NaN. `order` counts only where the spelling leaves it open. */
export function parseDay(day: string, order: DateOrder): number {
  const fields = calendarFields(day, order);
  if (!fields) return Number.NaN;
  const year = Number(fields[0]);
  const century = fields[0].length === 4 ? 0 : year < FIRST_SHORT_YEAR ? 2000 : 1900;
  return fields[0].length % 2 === 0
    ? DateTime.utc(century + year, Number(fields[1]), Number(fields[2])).toSeconds()
    : Number.NaN;
}

/** Year, month and day, whether or not the calendar has them. */
function calendarFields(day: string, order: DateOrder): string[] | undefined {
  const figures = IN_FIGURES.exec(day);
  if (figures) {
    const [, first, , second, third] = figures;
    if (first.length === 4 || (order === "ymd" && third.length < 4)) return [first, second, third];
    return order === "mdy" ? [third, first, second] : order === "dmy" ? [third, second, first] : undefined;
  }
  const yearFirst = YEAR_FIRST.exec(day)?.slice(1).filter(Boolean);
  return yearFirst ? [...yearFirst, "1"] : fieldsWithMonthName(day, order);
}

function fieldsWithMonthName(day: string, order: DateOrder): string[] | undefined {
  const bare = day.replace(WEEKDAY, "").replace(/(?<=\d)(st|nd|rd|th|er)\b| de\b/gi, "");
  const [words, numbers] = [bare.match(/\p{L}+/gu) ?? [], bare.match(/\d+/g) ?? []];
  const digits = numbers.map(({ length }) => length).join();
  const hasYear = /^(4|[12],[24]|4,[12])$/.test(digits) || SHORT_MONTH.test(day);
  const month = words.length === 1 && hasYear && words[0].length > 2 && monthNumber(words[0]);
  if (!month) return undefined;
  if (numbers.length === 1) return [numbers[0], String(month), "1"];
  const isYearFirst = numbers[0].length === 4 || (order === "ymd" && numbers[1].length < 4 && /^\d/.test(bare));
  const [year, date] = isYearFirst ? numbers : numbers.toReversed();
  return [year, String(month), date];
}

function monthNumber(name: string): number | undefined {
  monthNumbers ??= new Map(
    LANGUAGES.flatMap((locale) =>
      [Info.months("long", { locale }), Info.monthsFormat("short", { locale })].flatMap((names) =>
        names.map((month, i): [string, number] => [month.toLowerCase().replace(".", ""), i + 1]),
      ),
    ),
  );
  return monthNumbers.get(name.toLowerCase());
}
