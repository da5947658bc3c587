import { scaleUtc } from "d3-scale";

export const DAY = 86_400;
/** Unix seconds of the years 0 and 10,000, between which ISO 8601 has a fixed width. */
const CALENDAR = [-62_167_219_200, 253_402_300_800];
/** Where each field ends in "2024-03-05 12:30:15.250". */
const END = { year: 4, month: 7, day: 10, minute: 16, second: 19, millisecond: 23 };
const NEW_YEAR = "0000-01-01 00:00:00.000";

export function isDate(seconds: number): boolean {
  return seconds >= CALENDAR[0] && seconds < CALENDAR[1] - DAY;
}

function inFull(date: Date): string {
  return date.toISOString().replace("T", " ").slice(0, END.millisecond);
}

/** Unix seconds in UTC, down to the field that tells times `resolution` seconds apart. */
export function dateText(seconds: number, resolution: number): string {
  const end =
    resolution >= DAY ? END.day : resolution >= 60 ? END.minute : resolution >= 1 ? END.second : END.millisecond;
  return inFull(new Date(Math.round(1000 * seconds))).slice(0, end);
}

/** Round dates or times, without the fields that none of them needs. A time has its date only where that changes. */
export function dateTicks(low: number, high: number, count: number): { value: number; text: string }[] {
  const dates = scaleUtc([1000 * low, 1000 * high], [0, 1]).ticks(count);
  const texts = dates.map(inFull);
  const end = Object.values(END).find((at) => texts.every((text) => text.slice(at) === NEW_YEAR.slice(at)));
  return dates.map((date, i) => {
    const isSameDay = texts[i - 1]?.startsWith(texts[i].slice(0, END.day));
    return { value: date.getTime() / 1000, text: texts[i].slice(isSameDay ? END.day + 1 : 0, end) };
  });
}
