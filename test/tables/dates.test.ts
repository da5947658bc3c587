import { describe, expect, test } from "vitest";
import { type Options, read } from "../support/tables.ts";

const unix = (...moments: string[]) => moments.map((moment) => Date.parse(moment) / 1000);
const DAYS = { x: unix("2025-01-31", "2025-02-01"), y: [315.2, 316] };
const TIMES = { x: unix("2025-01-31T14:30Z", "2025-02-01T00:05Z"), y: [315.2, 316] };

function expectInEveryLayout(first: string, second: string, expected: object, options?: Options) {
  for (const separator of [",", ";", "\t"])
    for (const header of ["", `when${separator}ppm\n`]) {
      const quoted = (cell: string) => (cell.includes(separator) ? `"${cell}"` : cell);
      const text = `${header}${quoted(first)}${separator}315.2\n${quoted(second)}${separator}316\n`;
      expect(read(text, options), text).toEqual(expected);
    }
}

test.each<[string, string, Options?]>([
  ["2025-01-31", "2025-02-01"],
  ["2025/1/31", "2025/2/1"],
  ["31.01.2025", "01.02.2025"],
  ["31. 1. 2025", "1. 2. 2025"],
  ["1/31/2025", "2/1/2025"],
  ["31/01/25", "01/02/25"],
  ["31 Jan 2025", "1 Feb 2025"],
  ["31-Jan-25", "01-Feb-25"],
  ["31JAN2025", "01FEB2025"],
  ["January 31st, 2025", "February 1st, 2025"],
  ["31 janvier 2025", "1er février 2025"],
  ["2025年1月31日", "2025年2月1日"],
  ["25-01-31", "25-02-01", { dates: "ymd" }],
  ["20250131", "20250201", { dates: "ymd" }],
  ["2025-01-31", "2025-02-01", { dates: "mdy" }],
])("the date %s is its midnight in UTC", (first, second, options) => expectInEveryLayout(first, second, DAYS, options));

test.each([
  ["2025-01-31T14:30:00Z", "2025-02-01T00:05:00.000Z"],
  ["2025-01-31 14:30", "2025-02-01 00:05"],
  ["2025-01-31 20:00:00+05:30", "2025-01-31T20:35:00-0330"],
  ["31.01.2025 14:30:00", "01.02.2025 00:05:00"],
  ["1/31/2025 2:30 PM", "2/1/2025 12:05 AM"],
  ["Fri, 31 Jan 2025 14:30:00 GMT", "Sat, 01 Feb 2025 00:05:00 GMT"],
  ["Fri Jan 31 14:30:00 2025", "Sat Feb  1 00:05:00 2025"],
])("the time in %s counts", (first, second) => expectInEveryLayout(first, second, TIMES));

test.each<[string, string, Options?]>([
  ["in two columns", "date,time,ppm\n2025-01-31,14:30,315.2\n2025-02-01,00:05,316"],
  ["in two columns, by name", "date,time,ppm\n2025-01-31,14:30,315.2\n2025-02-01,00:05,316", { x: "time" }],
  ["cut by spaces", "when ppm\n1/31/2025 2:30 PM 315.2\n2/1/2025 12:05 AM 316", { y: "ppm" }],
  ["beside another time", "when,lasted,ppm\n2025-01-31 14:30,0:10,315.2\n2025-02-01 00:05,0:20,316", { x: "when" }],
  ["after y", "ppm,when\n315.2,2025-01-31 14:30\n316,2025-02-01 00:05"],
  ["beside row numbers", ",when,ppm\n0,2025-01-31 14:30,315.2\n1,2025-02-01 00:05,316"],
  ["among numbers", "t,when,ppm\n5,2025-01-31 14:30,315.2\n9,2025-02-01 00:05,316", { x: "when", y: "ppm" }],
  ["under titles", "Station,7\nMade,2025-03-01\n\nwhen;ppm\n31.01.2025 14:30;315,2\n01.02.2025 00:05;316"],
])("a date and time %s are x", (_, text, options) => expect(read(text, options)).toEqual(TIMES));

test("a month is its first day, and a time alone is seconds from midnight", () => {
  expect(read("2024-12,1\n2025-01,2").x).toEqual(unix("2024-12-01", "2025-01-01"));
  expect(read("Dec 2024,1\nJan 2025,2").x).toEqual(unix("2024-12-01", "2025-01-01"));
  expect(read("00:00:01.5,1\n25:00:00,2").x).toEqual([1.5, 90_000]);
});

test("two digits beside a month's name are a year, unless they may be days", () => {
  const months = unix("2024-12-01", "2025-01-01", "2025-02-01");
  expect(read("month,v\nDec-24,1\nJan-25,2\nFeb-25,3").x).toEqual(months);
  expect(read("24-Dec;1\n25-Jan;2\n25-Feb;3").x).toEqual(months);
  expect(read("Jan-98,1\nJan-99,2").x).toEqual(unix("1998-01-01", "1999-01-01"));
  const days = "Jan-25,1\nJan-26,2\nJan-27,3";
  expect(() => read(days)).toThrow(/row 1.*"Jan-25" is ambiguous: its number may be a day or a year/);
  expect(read(days, { dates: "mdy" }).x).toEqual(unix("2025-01-01", "2026-01-01", "2027-01-01"));
});

test("a row without its date or its y is counted, at either end too", () => {
  expect(read("d,v\n2025-01-30,\n2025-01-31,1\nNA,2\n2025-02-01,3\n2 Feb 2025,")).toEqual({
    x: unix("2025-01-30", "2025-01-31", "", "2025-02-01", "2025-02-02"),
    y: [Number.NaN, 1, 2, 3, Number.NaN],
  });
});

test("`dates` settles an order that no day shows", () => {
  const text = "01/02/2025,1\n01/03/2025,2";
  expect(() => read(text)).toThrow(/row 1.*2025-02-01 or 2025-01-02. Set `dates` to dmy or mdy/);
  expect(read(text, { dates: "dmy" }).x).toEqual(unix("2025-02-01", "2025-03-01"));
  expect(read(text, { dates: "mdy" }).x).toEqual(unix("2025-01-02", "2025-01-03"));
});

describe("dates are refused if they have", () => {
  test.each<[string, string, string | RegExp, Options?]>([
    ["a short year that may come first", "25-01-20,1\n25-01-21,2", "dmy or ymd"],
    ["two orders", "31/01/2025,1\n01/31/2025,2", 'row 2, column 1, "01/31/2025" is not a date'],
    ["another order than that given", "31/01/2025,1\n01/02/2025,2", /row 1.*order mdy/, { dates: "mdy" }],
    ["a day that the calendar lacks", "2025-02-28,1\n2025-02-29,2", '"2025-02-29" is not a date'],
    ["a bad first row", "d,v\n2025-O2-27,0\n2025-02-28,1\n2025-03-01,2", "row 2"],
    ["a zone by name", "2025-02-27 10:00,1\n2025-02-28 10:00 IST,2\n2025-03-01 10:00,3", "row 2"],
    ["a day among times", "10:00,1\n2025-01-31,2\n10:02,3\n10:03,4", /row 2.*not a time alone/],
    ["times that pass midnight", "23:58,1\n23:59,2\n00:00,3", /row 3.*midnight/],
  ])("%s", (_, text, message, options) => expect(() => read(text, options)).toThrow(message));
});
