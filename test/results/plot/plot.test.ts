import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { plot } from "../../../src/results/plot/plot.ts";
import { inLogX, ON_ALL_SCALES, SAWTOOTH } from "../../support/forms.ts";

/** x² on [0, 2]. */
const SQUARE = { coefficients: [1.5, 2, 0.5], domain: [0, 2] as [number, number] };
const parse = (svg: string) => new DOMParser().parseFromString(svg, "image/svg+xml");

test("the curve, the band and the samples stand where the axes' numbers say", () => {
  const nodes = { x: [0.5, 1.5], mean: [0.25, 2.25], count: [1, 1], sigma: [0, 0] };
  const svg = parse(plot({ ...SQUARE, errorBound: 0.5, confidence: 0.95, nodes }));
  const axis = (anchor: string, coordinate: string, shift: number) => {
    const [zero, one] = [0, 1].map((value) => {
      const tick = [...svg.querySelectorAll(`text[text-anchor=${anchor}]`)].find((t) => +t.textContent === value);
      return Number(tick.getAttribute(coordinate)) - shift;
    });
    return (pixel: string) => (Number(pixel) - zero) / (one - zero);
  };
  const [toX, toY] = [axis("middle", "x", 0), axis("end", "y", 4)];
  const offsets = (points: string[][]) => points.map(([x, y]) => toY(y) - toX(x) ** 2);
  const pointsOf = (selector: string): string[][] =>
    Array.from(svg.querySelector(selector).getAttribute("points").split(" "), (point: string) => point.split(","));

  const samples = [...svg.querySelectorAll("circle")].map((dot) => [dot.getAttribute("cx"), dot.getAttribute("cy")]);
  expect(samples).toHaveLength(2);
  expect(Math.max(...offsets([...pointsOf(".curve"), ...samples]).map(Math.abs))).toBeLessThan(0.01);
  expect(new Set(offsets(pointsOf(".band")).map((offset) => offset.toFixed(1)))).toEqual(new Set(["0.5", "-0.5"]));
});

test("a column's name labels its axis, and stays text", () => {
  const name = '<script>"a" & b</script>';
  const svg = parse(plot({ ...SQUARE, columns: { x: `${name}\0`, y: 2 } }));
  expect(svg.querySelector("script")).toBeNull();
  const texts = [...svg.querySelectorAll("text")].map((text) => text.textContent);
  expect(texts).toEqual(expect.arrayContaining([`${name} `, "column 2"]));
});

test.for([[0], [5], [1e300, 1e300], [1e-300, 1e-300], [1e9, 1e-2]])("the series %j has an axis", (coefficients) => {
  const svg = plot({ coefficients, domain: [1.7e9, 1.7e9 + 60] });
  expect(svg).not.toMatch(/NaN|Infinity/);
  const ticks = [...parse(svg).querySelectorAll("text[text-anchor=end]")].map((text) => text.textContent);
  expect(ticks.length).toBeGreaterThan(2);
  expect(new Set(ticks).size).toBe(ticks.length);
});

test("on log axes, a sample stands at its ticks, and a mean of 0 is hollow at the edge", () => {
  const nodes = { x: [10, 100], mean: [0.1, 0], count: [1, 1], sigma: [0, 0] };
  const svg = parse(plot({ ...inLogX((x) => -Math.log(x), 1, [1, 1e4]), yScale: "log", nodes }));
  const tick = (anchor: string, text: string) =>
    [...svg.querySelectorAll(`text[text-anchor=${anchor}]`)].find((one) => one.textContent === text);
  const [sample, zero] = svg.querySelectorAll("circle");
  expect(sample.getAttribute("cx")).toBe(tick("middle", "10").getAttribute("x"));
  expect(Number(sample.getAttribute("cy"))).toBeCloseTo(tick("end", "0.1").getAttribute("y") - 4, 0);
  expect(svg.querySelector(".curve").getAttribute("points")).toContain(`${sample.getAttribute("cx")},`);
  expect([zero.getAttribute("fill"), zero.getAttribute("cy")]).toEqual(["none", "444"]);
});

test("a logit axis has numbers towards both ends, and room for a band that reaches them", () => {
  const svg = plot({ ...ON_ALL_SCALES, band: { x: ON_ALL_SCALES.domain, lower: [0, 0], upper: [1, 1] } });
  expect(svg).not.toMatch(/NaN|Infinity/);
  const ticks = [...parse(svg).querySelectorAll("text[text-anchor=end]")].map((text) => text.textContent);
  expect(ticks).toEqual(expect.arrayContaining(["0.01", "0.5", "0.99"]));
  expect(svg).toContain('text-anchor="middle">0.001<');
});

test("pieces are not joined across a jump, whose interval is marked", () => {
  const svg = parse(plot(SAWTOOTH));
  expect([".curve", ".jump"].map((name) => svg.querySelectorAll(name).length)).toEqual([2, 1]);
});
