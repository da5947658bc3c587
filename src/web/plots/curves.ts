import { along, domainOn, fromUnit } from "../../math/chebyshev/domain.ts";
import { LINKS } from "../../math/link.ts";
import { brokenLine, clamp } from "../../math/statistics/arrays.ts";
import type { Evaluation } from "../../results/evaluate.ts";
import type { Truth } from "../../runs/truth.ts";
import { callForJson, Refusal } from "../api/client.ts";
import type { Oracle } from "../api/types.ts";
import type { Limited } from "./annotations.ts";
import { asCurve, seriesOf } from "./forms.ts";
import { allowedBy, type Shown, type ShownCurve } from "./shown.ts";
import type { Range, Values } from "./spec.ts";

const LEAST_INTERVALS = 1000;
const MOST_INTERVALS = 8000;
const INTERVALS_PER_DEGREE = 8;
/** Of the domain's width: so near to a break that no gap shows. */
const BESIDE = 1e-7;

/** All that is plotted against x, on one grid. x and the values of f are on the result's scales. */
export interface Curves {
  of: ShownCurve;
  x: number[];
  p: number[];
  /** The upper and the lower edge of what holds f. */
  bound: [Values, Values];
  /** Where one piece ends and the next begins: a jump's interval, or else a hair around the break. */
  cuts: Range[];
  nodes?: { mean: Values; sigma: Values; count: Values };
  limited: Limited[];
  truth?: Truth;
}

/** For an approximation in one variable. */
export async function curvesOf(given: Shown, oracle: Oracle | undefined, signal: AbortSignal): Promise<Curves> {
  const of = asCurve(given);
  const { errorBound, nodes, band } = of;
  const domain = domainOn(of.domain, of.xScale);
  // A band holds both pieces for a few roundings on either side of a break, so the cut takes those in.
  const cuts = ("breaks" in of ? of.breaks : []).map(
    ({ x, kind, interval }): Range => (kind === "jump" ? interval : beside(x, of, BESIDE / 2)),
  );
  const besideCuts = cuts.flat().flatMap((x) => [x, ...beside(x, of, BESIDE)]);
  const grid = gridFor(of, besideCuts);
  const [p, truth, ...limited] = await Promise.all([
    valuesOf(of, grid, signal),
    oracle?.type === "synthetic" ? truthOf(oracle, grid, given, signal) : undefined,
    ...(of.limits ?? []).map(async (limit) => ({
      values: await valuesOf(asCurve(limit.of), grid, signal),
      allowed: allowedBy(limit),
    })),
  ]);

  const yOnScale = toScaleOf(of);
  const xOnScale = (at: number): number => along(at, domain);
  const onGrid = (at: number[], values: ArrayLike<number>): Values => {
    const known = new Map(at.map((point, i) => [point, values[i]]));
    return grid.map((point) => known.get(point) ?? null);
  };
  // A band repeats an x where it widens at a break, so it is read on either side as well.
  const edgeOf = (knots: number[], edge: number[]): Values => {
    const at = [...knots, ...besideCuts];
    const [from, to] = [knots, at].map((points) => Float64Array.from(points, xOnScale));
    const values = onGrid(at, brokenLine(from, Float64Array.from(edge, yOnScale), to));
    return values.map((value) => (Number.isNaN(value) ? null : value));
  };
  return {
    of,
    x: grid.map(xOnScale),
    p,
    bound: band
      ? [edgeOf(band.x, band.upper), edgeOf(band.x, band.lower)]
      : [p.map((value) => value + errorBound), p.map((value) => value - errorBound)],
    cuts: cuts.map(([from, to]) => [xOnScale(from), xOnScale(to)]),
    nodes: nodes && {
      mean: onGrid(nodes.x, nodes.mean.map(yOnScale)),
      sigma: onGrid(nodes.x, nodes.sigma),
      count: onGrid(nodes.x, nodes.count),
    },
    limited,
    truth: truth && { ...truth, f: truth.f.map((value) => (value === null ? null : yOnScale(value))) },
  };
}

function toScaleOf({ yScale = "linear" }: ShownCurve): (y: number) => number {
  const { range, toScale } = LINKS[yScale];
  return (y) => toScale(clamp(y, ...range));
}

/** On the result's scale. */
async function valuesOf(of: ShownCurve, x: number[], signal: AbortSignal): Promise<number[]> {
  const { y } = await callForJson<Evaluation>("evaluate", { body: { ...seriesOf(of), x }, signal });
  return y.map(toScaleOf(of));
}

function beside(x: number, { domain: [a, b], xScale }: ShownCurve, share: number): Range {
  const distance = share * (xScale === "log" ? x * Math.log(b / a) : b - a);
  return [Math.max(x - distance, a), Math.min(x + distance, b)];
}

/** Even steps on the scale of x, and every x at which something else is known. */
function gridFor(of: ShownCurve, more: number[]): number[] {
  const { domain, xScale, nodes, band } = of;
  const degree = "pieces" in of ? of.pieces.reduce((sum, piece) => sum + piece.degree, 0) : of.degree;
  const intervals = clamp(INTERVALS_PER_DEGREE * degree, LEAST_INTERVALS, MOST_INTERVALS);
  const scaled = domainOn(domain, xScale);
  const even = Array.from({ length: intervals + 1 }, (_, i) => fromUnit((2 * i) / intervals - 1, scaled));
  return [...new Set([...even, ...more, ...(nodes?.x ?? []), ...(band?.x ?? [])])].sort((left, right) => left - right);
}

/** A formula may be out of its range between the nodes, where no run noticed. The plots then do without it. */
async function truthOf(oracle: Oracle, x: number[], of: Shown, signal: AbortSignal): Promise<Truth | undefined> {
  const variables = "variables" in of ? of.variables : undefined;
  const outputs = of.outputNames?.map((name) => ({ name }));
  const body = { oracle, variables, outputs, output: of.yName, x: variables ? x.map((at) => [at]) : x };
  return callForJson<Truth>("truth", { body, signal }).catch((error) => {
    if (error instanceof Refusal && error.problem.code === "invalid-request") return undefined;
    throw error;
  });
}
