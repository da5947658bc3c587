import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { along, type Domain, domainOn, X_SCALES } from "../../math/chebyshev/domain.ts";
import { Y_SCALES } from "../../math/link.ts";
import type { Break } from "../../space/breaks.ts";
import { domainSchema } from "../domain.ts";
import { Curve, type PlainSeries } from "../forms/curve.ts";
import { Univariate } from "../forms/univariate.ts";
import { intervalSchema } from "../goal.ts";
import { resultSchema } from "../result.ts";

export const MAX_DEGREE = 100_000;
export const MAX_POINTS = 1_000_000;
/** Of one evaluation, such as degree times points: a few seconds of work. */
export const MAX_OPERATIONS = 1e9;
export const MAX_POSTED_PIECES = 1000;

const ignored = z.unknown().optional().describe("Ignored, so that a result can be posted back whole.");
const coefficients = z
  .array(z.number())
  .min(1)
  .max(MAX_DEGREE + 1)
  .describe("p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.");

/** What every request about a result starts from. Fields that are neither its own nor a result's are mistakes. */
export const seriesSchema = z.strictObject({
  ...(Object.fromEntries(Object.keys(resultSchema.shape).map((name) => [name, ignored])) as object),
  columns: ignored,
  dateColumns: ignored,
  outputs: z
    .record(z.string(), z.looseObject({}))
    .optional()
    .describe("A result with several, in place of the other fields."),
  output: z.string().optional().describe("Which of the `outputs` is meant."),
  coefficients: coefficients.optional(),
  domain: domainSchema,
  pieces: z
    .array(z.strictObject({ coefficients, domain: intervalSchema, degree: ignored }))
    .min(1)
    .max(MAX_POSTED_PIECES)
    .optional()
    .describe("In place of `coefficients`: series that cover the domain in rising x."),
  breaks: resultSchema.shape.breaks
    .unwrap()
    .max(MAX_POSTED_PIECES - 1)
    .optional()
    .describe("One between each two pieces. By default, each is of the kind `given`."),
  xScale: z.enum(X_SCALES).optional().describe("With `log`, t is the image of ln x in [ln a, ln b]."),
  yScale: z.enum(Y_SCALES).optional().describe("p is ln y with `log`, and ln(y/(1 − y)) with `logit`."),
});

/** x² on [0, 2]. */
export const EXAMPLE_SERIES = { coefficients: [1.5, 2, 0.5], domain: [0, 2] };

export type PostedCurve = Omit<z.output<typeof seriesSchema>, "columns">;

/** The function that a result with a `domain` describes. */
export function formOf({ coefficients, pieces, breaks, domain, xScale, yScale = "linear" }: PostedCurve): Univariate {
  if (xScale === "log" && domain[0] <= 0)
    throw invalidField("/domain", 'must lie above 0 where `xScale` is "log"; give it in x, not in ln x');
  const curveOf = (series: PlainSeries, pointer: string): Curve => {
    const scaled = domainOn(series.domain, xScale);
    if (!(along(scaled[0], scaled) < along(scaled[1], scaled)))
      throw invalidField(`${pointer}/domain`, "must be two numbers [a, b] with a < b, also on its scale");
    return new Curve(series.coefficients, scaled, yScale);
  };

  if (!pieces) {
    if (!coefficients) throw invalidField("/coefficients", "is required, or else `pieces`");
    if (breaks?.length) throw invalidField("/breaks", "lie between `pieces`, and there are none; leave them out");
    return new Univariate([curveOf({ coefficients, domain }, "")]);
  }
  if (coefficients) throw invalidField("/coefficients", "cannot stand beside `pieces`, which have their own");
  checkPieces(pieces, domain);
  if (breaks) checkBreaks(breaks, pieces);
  return new Univariate(
    pieces.map((piece, i) => curveOf(piece, `/pieces/${i}`)),
    breaks ?? pieces.slice(1).map(({ domain: [x] }) => ({ x, kind: "given", interval: [x, x] })),
  );
}

function checkPieces(pieces: PlainSeries[], [a, b]: Domain): void {
  const refuse = (i: number, fault: string): Error =>
    invalidField(
      `/pieces/${i}/domain`,
      `${fault}; the pieces must cover the domain in rising x, with no gap or overlap`,
    );
  let reached = a;
  for (const [i, { domain }] of pieces.entries()) {
    if (domain[0] !== reached) throw refuse(i, `starts at ${domain[0]}, not at ${reached}`);
    reached = domain[1];
  }
  if (reached !== b) throw refuse(pieces.length - 1, `ends at ${reached}, not at ${b}`);
  if (pieces.reduce((sum, { coefficients }) => sum + coefficients.length - 1, 0) > MAX_DEGREE)
    throw invalidField("/pieces", `must have degrees that add up to at most ${MAX_DEGREE}; send fewer at a time`);
}

function checkBreaks(breaks: Break[], pieces: PlainSeries[]): void {
  if (breaks.length !== pieces.length - 1)
    throw invalidField("/breaks", `must have one item fewer than \`pieces\`, which has ${pieces.length}`);
  for (const [i, { x, interval }] of breaks.entries()) {
    const meeting = pieces[i].domain[1];
    if (x !== meeting) throw invalidField(`/breaks/${i}/x`, `must be ${meeting}, where its pieces meet`);
    if (x < interval[0] || x > interval[1]) throw invalidField(`/breaks/${i}/interval`, `must hold its x, ${x}`);
  }
}
