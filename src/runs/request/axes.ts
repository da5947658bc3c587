import { along, type Domain, type XScale } from "../../math/chebyshev/domain.ts";
import type { YScale } from "../../math/link.ts";
import { domainSchema } from "../../results/domain.ts";
import { LEAST_LOG_X } from "../../results/variables.ts";
import type { Split } from "../../space/breaks.ts";

export interface Scales {
  xScale?: XScale;
  yScale?: YScale;
}

/** Why a domain cannot have its scale or these breaks, if it cannot. */
export function axisObjection(domain: Domain, split: Split | undefined): [field: string, detail: string] | undefined {
  const [a, b, scale] = domain;
  if (scale === "log" && a < LEAST_LOG_X)
    return [
      "xScale",
      `is "log", which needs x above 0, and the domain starts at ${a}; start it at the least x that matters, or leave out \`xScale\``,
    ];
  const places = typeof split === "object" ? split.toSorted((p, q) => p - q) : [];
  const outside = places.find((x) => x <= a || x >= b);
  if (outside !== undefined)
    return ["split", `has ${outside}, which is not strictly inside the domain [${a}, ${b}]; leave it out`];
  const ends = [a, ...places, b];
  const narrow = ends.findIndex(
    (x, k) => k > 0 && !domainSchema.safeParse([ends[k - 1], x].map((end) => along(end, domain))).success,
  );
  if (narrow < 0) return undefined;
  const detail = `leaves [${ends[narrow - 1]}, ${ends[narrow]}], which is too narrow for floating point to tell its points apart`;
  return [places.length > 0 ? "split" : "xScale", detail];
}
