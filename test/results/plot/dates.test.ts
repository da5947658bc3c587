import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { dateTicks } from "../../../src/results/plot/dates.ts";
import { plot } from "../../../src/results/plot/plot.ts";

const seconds = (iso: string) => Date.parse(`${iso}Z`) / 1000;
const parse = (svg: string) => new DOMParser().parseFromString(svg, "image/svg+xml");
const textsOf = (svg: string) => [...parse(svg).querySelectorAll("text")].map((text) => text.textContent);
const YEAR: [number, number] = [seconds("2024-01-01T00:00"), seconds("2025-01-01T00:00")];

test.each([
  ["2020-06-01T00:00", "2023-06-01T00:00", ["2021", "2022", "2023"]],
  ["2024-01-15T00:00", "2024-04-15T00:00", ["2024-02", "2024-03", "2024-04"]],
  ["2024-02-28T00:00", "2024-03-01T20:00", ["2024-02-28", "2024-02-29", "2024-03-01"]],
  ["2024-03-05T21:30", "2024-03-06T01:00", ["2024-03-05 22:00", "23:00", "2024-03-06 00:00", "01:00"]],
  ["2024-03-05T12:00:00", "2024-03-05T12:00:02.5", ["2024-03-05 12:00:00", "12:00:01", "12:00:02"]],
])("from %s to %s, the ticks are %j", (from, to, texts) =>
  expect(dateTicks(seconds(from), seconds(to), 3).map(({ text }) => text)).toEqual(texts),
);

test("a sample stands at its date, where its column held dates", () => {
  const nodes = { x: [seconds("2024-07-01T00:00")], mean: [0] };
  const result = { coefficients: [0, 1], domain: YEAR, nodes, columns: { x: "day", y: "sales" } };
  const svg = parse(plot({ ...result, dateColumns: ["day"] }));
  const labelled = (label: string) => [...svg.querySelectorAll("text")].find((text) => text.textContent === label);
  expect(labelled("2024-07").getAttribute("x")).toBe(svg.querySelector("circle").getAttribute("cx"));
  expect(labelled("day (UTC)")).toBeDefined();
  expect(textsOf(plot(result))).not.toContain("2024-07");
});

test.each([2, 3])("a surface in %d variables has dates along the one that held them", (count) => {
  const variables = ["load", "day", "rate"].slice(0, count).map((name) => ({ name, domain: YEAR }));
  const columns = { x: ["load", "Day of sale", "rate"].slice(0, count), y: "sales" };
  const indices = [variables.map(() => 1)];
  const texts = textsOf(plot({ variables, coefficients: [1], indices, columns, dateColumns: ["Day of sale"] }));
  expect(texts.filter((text) => text === "2024-07")).toHaveLength(1);
  expect(texts).toContain("Day of sale (UTC)");
});

test("seconds beyond the calendar stay numbers", () => {
  const columns = { x: "day", y: "sales" };
  expect(textsOf(plot({ coefficients: [0, 1], domain: [0, 1e16], columns, dateColumns: ["day"] }))).toContain("1e+16");
});
