import { z } from "zod";
import { quote } from "../../estimate/warnings.ts";
import { invalidField } from "../../failure.ts";
import { fromUnit } from "../../math/chebyshev/domain.ts";
import { coefficientsToValues } from "../../math/chebyshev/transform.ts";
import { largest, smallest } from "../../math/statistics/arrays.ts";
import type { Multivariate } from "../forms/multivariate.ts";
import { finite } from "../overflow.ts";
import { checkWidths, readSurfaceRequest, surfaceOf, surfaceSchema } from "../surface/request.ts";
import { HEIGHT, WIDTH } from "./axes.ts";
import { drawContours } from "./contours.ts";
import { curvePlotSchema, drawCurve } from "./curve.ts";
import { labelsSchema, nameOf } from "./labels.ts";
import { type Drawing, drawHeading, element } from "./svg.ts";

const HEADER_HEIGHT = 64;
const HEADER_LEFT = 24;
const PANELS_IN_A_ROW = 2;

export const surfacePlotSchema = surfaceSchema.extend({
  ...curvePlotSchema.pick({ errorBound: true, confidence: true, columns: true }).shape,
  nodes: z.object({ x: z.array(z.array(z.number())), mean: z.array(z.number()) }).optional(),
  ...labelsSchema.shape,
});

type Request = z.output<typeof surfacePlotSchema>;

/** A curve for one variable, contours for two, and a slice along each for more. */
export function drawSurface(posted: object): Drawing {
  const request = readSurfaceRequest(surfacePlotSchema, posted);
  const { title, xLabel, errorBound, nodes, variables } = request;
  const form = surfaceOf(request);
  checkWidths(nodes?.x ?? [], variables, "/nodes/x", "value");
  const yLabel = request.yLabel ?? nameOf(request.columns?.y, "y");
  if (variables.length === 1) {
    const curve = { ...sliceAlong(0, form, request), nodes: nodes && { ...nodes, x: nodes.x.flat() } };
    return drawCurve({ ...curve, title, xLabel: xLabel ?? variables[0].name, yLabel });
  }
  if (xLabel !== undefined) throw invalidField("/xLabel", "is for one variable; several are labelled by their names");
  const heading =
    title ?? `${yLabel} against ${variables.map(({ name }) => name).join(variables.length > 2 ? ", " : " and ")}`;
  if (variables.length === 2) return { heading, parts: drawContours(form, heading, yLabel, errorBound, nodes?.x) };
  return drawSlices(form, request, heading, yLabel);
}

/** Through the centre of the box. */
function sliceAlong(
  j: number,
  form: Multivariate,
  { errorBound, confidence }: Request,
): z.input<typeof curvePlotSchema> & { coefficients: number[] } {
  const { series, variables, yScale } = form;
  const centre = variables.map(() => 0);
  const coefficients = Array.from(series.line(j, centre), (c) => finite(c, "a value"));
  return { coefficients, domain: variables[j].domain, xScale: variables[j].scale, yScale, errorBound, confidence };
}

/** All have one range of y, so that a variable that matters little looks it. */
function drawSlices(form: Multivariate, request: Request, heading: string, yLabel: string): Drawing {
  const { variables, domains } = form;
  const slices = variables.map((_, j) => sliceAlong(j, form, request));
  const margin = request.errorBound ?? 0;
  const room = slices
    .map(({ coefficients }) => coefficientsToValues(coefficients, 4 * WIDTH))
    .flatMap((values) => [smallest(values) - margin, largest(values) + margin]);
  const panels = slices.map((curve, j) => {
    const [left, top] = [WIDTH * (j % PANELS_IN_A_ROW), HEADER_HEIGHT + HEIGHT * Math.floor(j / PANELS_IN_A_ROW)];
    const { name } = variables[j];
    const { parts } = drawCurve({ ...curve, title: `Along ${name}`, xLabel: name, yLabel }, room);
    return element("g", { class: "slice", transform: `translate(${left} ${top})` }, parts);
  });
  const centre = variables.map(({ name }, j) => `${name} = ${quote(fromUnit(0, domains[j]), domains[j])}`);
  return {
    heading,
    parts: [
      drawHeading(heading, HEADER_LEFT),
      element("text", { x: HEADER_LEFT, y: 52 }, `Slices through ${centre.join(", ")}`),
      ...panels,
    ],
    size: {
      width: PANELS_IN_A_ROW * WIDTH,
      height: HEADER_HEIGHT + HEIGHT * Math.ceil(panels.length / PANELS_IN_A_ROW),
    },
  };
}
