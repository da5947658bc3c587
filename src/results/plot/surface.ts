import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { toUnit } from "../../math/chebyshev/domain.ts";
import { coefficientsToValues } from "../../math/chebyshev/transform.ts";
import { clamp, largest, smallest } from "../../math/statistics/arrays.ts";
import { quote } from "../../warnings.ts";
import { withIndices } from "../choices.ts";
import { valueSchema } from "../domain.ts";
import { checkWidths, type Multivariate } from "../forms/multivariate.ts";
import { finite } from "../forms/overflow.ts";
import type { Found } from "../found.ts";
import { foundAlong, rangeSchema } from "../goal.ts";
import { formOf } from "../posted/series.ts";
import { surfaceSchema } from "../posted/surface.ts";
import { HEIGHT, WIDTH } from "./axes.ts";
import { drawChoices, valuesAtChoices } from "./choices.ts";
import { drawContours } from "./contours.ts";
import { curvePlotSchema, drawCurve } from "./curve.ts";
import { dateText, isDate } from "./dates.ts";
import { labelsSchema } from "./labels.ts";
import { quantitiesOf } from "./quantities.ts";
import { type Drawing, drawHeading, element } from "./svg.ts";

const HEADER_HEIGHT = 64;
const HEADER_LEFT = 24;
const PANELS_IN_A_ROW = 2;

export const surfacePlotSchema = surfaceSchema.extend({
  ...curvePlotSchema.pick({ errorBound: true, confidence: true, columns: true, dateColumns: true }).shape,
  nodes: z.object({ x: z.array(z.array(valueSchema)), mean: z.array(z.number()) }).optional(),
  found: z.array(foundAlong(z.array(valueSchema), z.array(rangeSchema))).optional(),
  ...labelsSchema.shape,
});

type Posted = z.output<typeof surfacePlotSchema>;
/** With each choice as its index. */
type Request = Omit<Posted, "nodes" | "found"> & {
  nodes?: { x: number[][]; mean: number[] };
  found?: Pick<Found<number[]>, "x" | "interval" | "y">[];
};

/** A curve for one variable, contours for two, and a slice along each for more, or if one has choices. */
export function drawSurface(form: Multivariate, posted: Posted): Drawing {
  const request = withIndices(posted) as Request;
  const { title, xLabel, errorBound, nodes, variables, found = [] } = request;
  const values = {
    nodes: nodes?.x.flat() ?? [],
    found: found.flatMap(({ x, interval }) => [...x, ...interval.flat()]),
  };
  for (const [field, own] of Object.entries(values))
    if (!own.every(Number.isFinite))
      throw invalidField(`/${field}`, "must hold only numbers, and the variables' `choices`");
  checkWidths(nodes?.x ?? [], variables, "/nodes/x", "value");
  for (const field of ["x", "interval"] as const) {
    if (found.some((one) => one[field].length !== variables.length))
      throw invalidField("/found", `must have an entry for each variable in every ${field}`);
  }
  const { xs, y } = quantitiesOf(request);
  const yLabel = request.yLabel ?? y.name;
  const hasChoices = variables.some(({ choices }) => choices);
  if (variables.length === 1 && !hasChoices) {
    const curve = { ...sliceAlong(0, form, request), nodes: nodes && { ...nodes, x: nodes.x.flat() } };
    return drawCurve(formOf(curve), { ...curve, title, xLabel, yLabel });
  }
  if (variables.length === 1) return drawAlong(0, form, request, title ?? `${yLabel} against ${xs[0].name}`, yLabel);
  if (xLabel !== undefined) throw invalidField("/xLabel", "is for one variable; several are labelled by their names");
  const heading =
    title ?? `${yLabel} against ${xs.map(({ name }) => name).join(variables.length > 2 ? ", " : " and ")}`;
  if (variables.length === 2 && !hasChoices)
    return {
      heading,
      parts: drawContours(form, heading, { xs, y: { ...y, name: yLabel } }, errorBound, nodes?.x, found),
    };
  return drawSlices(form, request, heading, yLabel);
}

/** The point of the cube that the slices pass through: the goal's answer, or else the centre and the first choice. */
function pivotOf({ space }: Multivariate, { found = [] }: Request): number[] {
  return space.domains.map((domain, j) =>
    found.length > 0 ? clamp(toUnit(found[0].x[j], domain), -1, 1) : space.variables[j].choices ? -1 : 0,
  );
}

type Slice = z.output<typeof curvePlotSchema> & { coefficients: number[] };

function sliceAlong(j: number, form: Multivariate, request: Request): Slice {
  const { series, yScale } = form;
  const { variables, errorBound, confidence, found = [] } = request;
  const { xs, y } = quantitiesOf(request);
  const onSlice = variables.length > 1 ? found.slice(0, 1) : found;
  const coefficients = Array.from(series.line(j, pivotOf(form, request)), (c) => finite(c, "a value"));
  return {
    coefficients,
    domain: variables[j].domain,
    xScale: variables[j].scale,
    yScale,
    errorBound,
    confidence,
    columns: { x: xs[j].name, y: y.name },
    dateColumns: [xs[j], y].filter((one) => one.isDate).map(({ name }) => name),
    found: onSlice.map(({ x, interval, y }) => ({ x: x[j], interval: interval[j], y })),
  };
}

function drawAlong(
  j: number,
  form: Multivariate,
  request: Request,
  heading: string,
  yLabel: string,
  room?: number[],
): Drawing {
  const { xs, y } = quantitiesOf(request);
  const [curve, { choices }] = [sliceAlong(j, form, request), xs[j]];
  if (!choices) return drawCurve(formOf(curve), { ...curve, title: heading, yLabel }, room);
  const { coefficients, errorBound = 0, found = [] } = curve;
  const sides = { x: { ...xs[j], choices }, y: { ...y, name: yLabel } };
  return drawChoices({ heading, ...sides, coefficients, errorBound, best: found[0]?.x }, room);
}

/** All have one range of y, so that a variable that matters little looks it. */
function drawSlices(form: Multivariate, request: Request, heading: string, yLabel: string): Drawing {
  const { variables, domains } = form.space;
  const { xs } = quantitiesOf(request);
  const slices = variables.map((_, j) => sliceAlong(j, form, request));
  const margin = request.errorBound ?? 0;
  const room = slices
    .map(({ coefficients }, j) => {
      const { choices } = xs[j];
      return choices
        ? Float64Array.from(valuesAtChoices(coefficients, choices))
        : coefficientsToValues(coefficients, 4 * WIDTH);
    })
    .flatMap((values) => [smallest(values) - margin, largest(values) + margin]);
  const panels = xs.map(({ name }, j) => {
    const [left, top] = [WIDTH * (j % PANELS_IN_A_ROW), HEADER_HEIGHT + HEIGHT * Math.floor(j / PANELS_IN_A_ROW)];
    const { parts } = drawAlong(j, form, request, `Along ${name}`, yLabel, room);
    return element("g", { class: "slice", transform: `translate(${left} ${top})` }, parts);
  });
  const pivot = form.space.fromCube(pivotOf(form, request));
  const through = xs.map((quantity, j) => {
    const x = pivot[j];
    if (quantity.choices) return `${quantity.name} = ${quantity.choices[Math.round(x)]}`;
    const [a, b] = domains[j];
    return `${quantity.name} = ${quantity.isDate && isDate(x) ? dateText(x, (b - a) / 1000) : quote(x, domains[j])}`;
  });
  return {
    heading,
    parts: [
      drawHeading(heading, HEADER_LEFT),
      element("text", { x: HEADER_LEFT, y: 52 }, `Slices through ${through.join(", ")}`),
      ...panels,
    ],
    size: {
      width: PANELS_IN_A_ROW * WIDTH,
      height: HEADER_HEIGHT + HEIGHT * Math.ceil(panels.length / PANELS_IN_A_ROW),
    },
  };
}
