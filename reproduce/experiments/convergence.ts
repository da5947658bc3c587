import { curves, figure } from "../figure.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { ADAPTIVE, ALL_METHODS, authorsTrialOf, NOISY } from "../methods.ts";
import { SHAPES } from "../runge.ts";
import { quartiles } from "../statistics.ts";

const SIZES = [100, 300, 1e3, 3e3, 1e4, 3e4, 1e5];

/** Error against budget, for every method under every noise shape. */
export async function convergence(lab: Lab): Promise<Findings> {
  const sizes = lab.upToLargestN(SIZES);
  const points = await gather(SHAPES, ({ preset, effort }) =>
    gather(sizes, (N) =>
      gather(ALL_METHODS, async (contender) => {
        const trials = contender === ADAPTIVE ? 15 : effort * (contender === NOISY ? 20 : 50);
        const errors = await lab.errors(authorsTrialOf(contender, { preset }, N), trials);
        return { preset, label: contender.label, x: N, ...quartiles(errors) };
      }),
    ),
  );
  const under = (preset: string): typeof points => points.filter((point) => point.preset === preset);
  const rows = SHAPES.flatMap(({ preset }) =>
    sizes.map((N) => ({
      preset,
      N,
      ...Object.fromEntries(under(preset).flatMap(({ x, label, median }) => (x === N ? [[label, median]] : []))),
    })),
  );
  const panels = SHAPES.map(({ preset, title }) => curves(title, "samples N", "max |f − p|", under(preset)));
  return { rows, svg: figure(ALL_METHODS, panels) };
}
