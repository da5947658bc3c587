import { z } from "zod";
import { invalidField } from "../../failure.ts";
import type { Domain } from "../../math/chebyshev/domain.ts";
import type { Band } from "../../models/model.ts";

const MAX_POINTS = 1_000_000;

const numbers = z.array(z.number()).min(2).max(MAX_POINTS);

export const postedBandSchema = z.object({ x: numbers, lower: numbers, upper: numbers });

export function checkBand({ x, lower, upper }: Band, [a, b, scale]: Domain): void {
  for (const [name, edge] of Object.entries({ lower, upper }))
    if (edge.length !== x.length)
      throw invalidField(`/band/${name}`, `has ${edge.length} items but x has ${x.length}; give one for each x`);
  const falling = x.findIndex((point, i) => point < x[i - 1]);
  if (falling >= 0)
    throw invalidField(`/band/x/${falling}`, "is less than the x before it; give the points in rising x");
  const crossed = lower.findIndex((value, i) => value > upper[i]);
  if (crossed >= 0)
    throw invalidField(`/band/lower/${crossed}`, "is above `upper` at the same x; it must be at most that");
  if (scale === "log" && x[0] <= 0) throw invalidField("/band/x/0", 'must be above 0 where `xScale` is "log"');
  if (x[0] > a || x[x.length - 1] < b)
    throw invalidField(
      "/band/x",
      `must cover the domain [${a}, ${b}], and runs from ${x[0]} to ${x.at(-1)}; send the result's own band, or none`,
    );
}
