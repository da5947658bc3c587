import type { Approximation } from "../api/types.ts";
import type { ChartSpec } from "./chart.ts";
import { type Curves, minus } from "./curves.ts";
import type { Layer, Values } from "./marks.ts";

/* What each plot shows. */

/** No layer at all where the values are not known. */
function layer(label: string, mark: Layer["mark"], ink: Layer["ink"], ...rows: (Values | undefined)[]): Layer[] {
  return rows.every((row) => row !== undefined) ? [{ label, mark, ink, rows }] : [];
}

export function curveSpec({ x, p, bound, nodes, truth }: Curves): ChartSpec {
  const edges = bound.map((edge) => edge.map((offset, i) => (offset === null ? null : p[i] + offset)));
  const layers = [
    ...layer("bound", "band", "band", ...edges),
    ...layer("node means", "dots", "samples", nodes?.mean),
    ...layer("polynomial p", "line", "accent", p),
    ...layer("true f", "dashes", "truth", truth?.f),
  ];
  return { title: "Approximation", x, layers };
}

export function noiseSpec({ x, nodes, truth }: Curves): ChartSpec | undefined {
  const layers = [
    ...layer("estimated σ", "dots", "samples", nodes?.sigma),
    ...layer("true σ", "dashes", "truth", truth?.sigma),
  ];
  return layers.length > 0 ? { title: "Noise of one sample", x, layers, reach: [0] } : undefined;
}

export function samplesSpec({ x, nodes }: Curves): ChartSpec | undefined {
  const layers = layer("samples at a node", "stems", "samples", nodes?.count);
  return nodes && { title: "Where the samples went", x, layers, reach: [0], yScale: "whole" };
}

/** Without the true f, the nearest thing to the error is how far the node means lie from p. */
export function errorSpec({ x, p, bound, nodes, truth }: Curves): ChartSpec {
  const error = truth
    ? layer("f − p", "line", "truth", minus(truth.f, p))
    : layer("node mean − p", "dots", "samples", nodes && minus(nodes.mean, p));
  const title = truth ? "Error" : "Residuals";
  return { title, x, layers: [...layer("bound", "band", "band", ...bound), ...error] };
}

export function decaySpec({ coefficients, errorBound }: Approximation): ChartSpec {
  const logarithm = (value: number): number | null => (value ? Math.log10(Math.abs(value)) : null);
  // One place past the last coefficient, so that a constant has an axis too.
  const sizes = [...coefficients.map(logarithm), null];
  const level = sizes.map(() => logarithm(errorBound));
  const layers = [...layer("error bound", "dashes", "samples", level), ...layer("size", "dots", "accent", sizes)];
  return {
    title: "Coefficients by degree",
    x: [...sizes.keys()],
    layers,
    xName: "degree",
    xScale: "whole",
    yScale: "powers",
  };
}
