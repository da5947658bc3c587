import type { z } from "zod";
import { invalidField } from "../../failure.ts";
import { along, type Domain, domainOn } from "../../math/chebyshev/domain.ts";
import type { Break } from "../../space/breaks.ts";
import { Curve, type PlainSeries } from "../forms/curve.ts";
import { Univariate } from "../forms/univariate.ts";
import { MAX_DEGREE, type seriesSchema } from "./series.ts";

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
