import { quantitiesOf } from "../../results/plot/quantities.ts";
import { BOUND_UNITS } from "../../results/wording.ts";
import type { Approximation } from "../api/types.ts";
import { answerLayers, breakLayers, intervalLayers, levelOf, limitLayers } from "./annotations.ts";
import type { Curves } from "./curves.ts";
import { extremesOf } from "./marks.ts";
import { ownLimits } from "./shown.ts";
import type { AxisSpec, ChartSpec, Layer, Values } from "./spec.ts";

/* What each plot of a curve shows. */

/** Below so many samples for each node, most nodes are single samples. */
const REPEATS = 1.5;
const DWARFS = 1e6;

/** No layer at all where no value is known. */
export function layer(label: string, mark: Layer["mark"], ink: Layer["ink"], ...rows: (Values | undefined)[]): Layer[] {
  const isKnown = (row: Values | undefined): row is Values => row?.some((value) => value !== null) ?? false;
  return rows.every(isKnown) ? [{ label, mark, ink, rows }] : [];
}

/** A plot against x. Its lines keep off the breaks, which are marked along with a goal's intervals. */
function againstX({ of, x, cuts }: Curves, title: string, up: AxisSpec, layers: Layer[]): ChartSpec {
  const [across] = quantitiesOf(of).xs;
  const all = [
    ...breakLayers("breaks" in of ? of.breaks : [], across),
    ...layers.map((one) => ({ ...one, cuts })),
    ...intervalLayers(of.found ?? [], across, of.answerName ?? "answer’s interval"),
  ];
  return { title, across, up, x, layers: all };
}

/** On a scale, the band may reach decades beyond the curve, and would flatten it. Such an edge runs off the plot. */
function boundInView({ of, p, bound }: Curves): Values[] {
  if ((of.yScale ?? "linear") === "linear") return bound;
  const [low, high] = extremesOf([p]);
  const room = Math.max(high - low, Math.log(100));
  const inView = (y: number): number => (y > high + room ? Infinity : y < low - room ? -Infinity : y);
  return bound.map((edge) => edge.map((y) => (y === null ? null : inView(y))));
}

/** At a pole the true f may dwarf all else in its plot. Such values run off it. */
function dwarfingCut(row: Values | undefined, others: Values[]): Values | undefined {
  const most = DWARFS * Math.max(...extremesOf(others).map(Math.abs)) || Infinity;
  return row?.map((y) => (y !== null && Math.abs(y) > most ? y * Infinity : y));
}

function isRepeated({ nodes, samplesUsed }: Approximation): boolean {
  return nodes !== undefined && samplesUsed >= REPEATS * nodes.x.length;
}

export function curveSpec(curves: Curves): ChartSpec {
  const { of, x, p, nodes, limited, truth } = curves;
  const { xs, y } = quantitiesOf(of);
  const meansThatAre = (finite: boolean): Values | undefined =>
    nodes?.mean.map((mean) => (Number.isFinite(mean) === finite ? mean : null));
  const layers = [
    ...limitLayers(x, limited, ownLimits(of), [x[0], x[x.length - 1]]),
    ...layer("bound", "band", "band", ...boundInView(curves)),
    ...layer("off the scale", "rings", "samples", meansThatAre(false)),
    ...layer(isRepeated(of) ? "node means" : "samples", "dots", "samples", meansThatAre(true)),
    ...layer(y.scale === "linear" ? "polynomial p" : "curve p", "line", "accent", p),
    ...layer("true f", "dashes", "truth", dwarfingCut(truth?.f, [p])),
  ];
  const spec = againstX(curves, "Approximation", y, layers);
  const answers = answerLayers(of.goal, of.found ?? [], xs[0], y);
  return { ...spec, layers: [...spec.layers, ...answers], reach: levelOf(of.goal, y) };
}

/** Where f spans decades, so does its noise as a rule. */
export function noiseSpec(curves: Curves): ChartSpec | undefined {
  const { of, nodes, truth } = curves;
  const isLog = of.yScale === "log" && (of.nodes?.sigma.every((sigma) => sigma > 0) ?? false);
  const onScale = (row?: Values): Values | undefined => (isLog ? row?.map(logarithm) : row);
  const layers = [
    ...layer("estimated σ", "dots", "samples", onScale(nodes?.sigma)),
    ...layer("true σ", "dashes", "truth", onScale(truth?.sigma)),
  ];
  if (layers.length === 0) return undefined;
  const spec = againstX(curves, "Noise of one sample", { name: "σ", scale: isLog ? "log" : "linear" }, layers);
  return { ...spec, reach: isLog ? [] : [0] };
}

/** Single samples would make a barcode, and the curve's dots show where they are. */
export function samplesSpec(curves: Curves): ChartSpec | undefined {
  if (!isRepeated(curves.of)) return undefined;
  const layers = layer("samples at a node", "stems", "samples", curves.nodes?.count);
  const up: AxisSpec = { name: "samples", scale: "linear", isWhole: true };
  return { ...againstX(curves, "Where the samples went", up, layers), reach: [0] };
}

/** Without the true f, the nearest thing to the error is how far the node means lie from p. No bound holds in a jump. */
export function errorSpec(curves: Curves): ChartSpec {
  const { of, x, p, bound, cuts, nodes, truth } = curves;
  const isInCut = x.map((at) => cuts.some(([from, to]) => at >= from && at <= to));
  const fromP = (row: Values): Values =>
    row.map((value, i) => (value === null || isInCut[i] || !Number.isFinite(p[i]) ? null : value - p[i]));
  const residuals = nodes && fromP(nodes.mean).map((value) => (Number.isFinite(value) ? value : null));
  const error = truth
    ? layer("f − p", "line", "truth", dwarfingCut(fromP(truth.f), [p]))
    : layer(`${isRepeated(of) ? "node mean" : "sample"} − p`, "dots", "samples", residuals);
  const title = `${truth ? "Error" : "Residuals"}${BOUND_UNITS[of.yScale ?? "linear"]}`;
  const layers = [...layer("bound", "band", "band", ...bound.map(fromP)), ...error];
  return againstX(curves, title, { name: truth ? "error" : "residual", scale: "linear" }, layers);
}

/** Pieces take turns with the colours. */
export function decaySpec(of: Approximation): ChartSpec {
  const inks = ["accent", "truth", "found"] as const;
  const pieces = "pieces" in of ? of.pieces : [of];
  // One place past the last coefficient, so that a constant has an axis too.
  const x = [...Array(Math.max(...pieces.map(({ degree }) => degree)) + 2).keys()];
  const sizes = pieces.flatMap(({ coefficients }, i) => {
    const more = i + inks.length < pieces.length ? `, ${i + 1 + inks.length}, …` : "";
    const label = pieces.length === 1 ? "size" : i < inks.length ? `piece ${i + 1}${more}` : "";
    return layer(
      label,
      "dots",
      inks[i % inks.length],
      x.map((k) => logarithm(coefficients[k])),
    );
  });
  const level = x.map(() => logarithm(of.errorBound));
  return {
    title: "Coefficients by degree",
    across: { name: "degree", scale: "linear", isWhole: true },
    up: { name: "size", scale: "log" },
    x,
    layers: [...layer("error bound", "dashes", "samples", level), ...sizes.reverse()],
  };
}

function logarithm(value: number | null | undefined): number | null {
  return value ? Math.log(Math.abs(value)) : null;
}
