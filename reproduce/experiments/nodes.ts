import { curves, figure } from "../figure.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { HETERO, KNOWN, trialOf } from "../methods.ts";
import { HALF } from "../runge.ts";
import { quartiles } from "../statistics.ts";

const NHATS = [10, 20, 30, 50, 70, 100, 300, 1000, 3000, 10_000];
const CONTENDERS = [KNOWN, HETERO];

/** The effect of N̂ at a fixed budget. */
export async function nodes(lab: Lab): Promise<Findings> {
  const N = lab.largestN;
  const points = await gather(
    NHATS.filter((Nhat) => Nhat <= N / 100),
    (Nhat) =>
      gather(CONTENDERS, async (contender) => {
        const errors = await lab.errors({ ...trialOf(contender, { preset: HALF.preset }, N), nodes: Nhat + 1 }, 50);
        return { label: contender.label, x: Nhat, ...quartiles(errors) };
      }),
  );
  return {
    rows: points.map(({ label, x, median }) => ({ Nhat: x, method: label, median })),
    svg: figure(CONTENDERS, [curves(`${HALF.title}, N = ${N.toLocaleString("en")}`, "N̂", "max |f − p|", points)]),
  };
}
