import * as Plot from "@observablehq/plot";
import { figure, GREY, logAxis, type Panel } from "../figure.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { HETERO, KNOWN, trialOf } from "../methods.ts";
import { mean } from "../statistics.ts";

const ORACLE = { preset: "runge-half-strong" } as const;
const TRIALS = 500;
const DEFAULT_FRACTION = 0.1;
const SIZES = [1e3, 3e3, 1e4, 3e4, 1e5, 3e5];
const FRACTIONS = [0.02, 0.1, 0.3, 0.5, 0.7];

const MEASURED = { ...HETERO, label: "Measured" };
const PREDICTED = { label: "1/√(1 − r)", colour: GREY };

type Price = Record<"N" | "r" | "measured" | "predicted", number>;

/** The price of not knowing σ: Algorithm 3's mean error over Algorithm 2's on the same nodes. */
export async function presampling(lab: Lab): Promise<Findings> {
  const price = async (N: number, r: number): Promise<Price> => {
    const estimated = await lab.errors({ ...trialOf(HETERO, ORACLE, N), presampleFraction: r }, TRIALS);
    const known = await lab.errors(trialOf(KNOWN, ORACLE, N), TRIALS);
    return { N, r, measured: mean(estimated) / mean(known), predicted: 1 / Math.sqrt(1 - r) };
  };
  const sizes = lab.upToLargestN(SIZES);
  const bySize = await gather(sizes, (N) => price(N, DEFAULT_FRACTION));
  const byFraction = await gather(FRACTIONS, (r) => price(lab.largestN, r));
  const svg = figure(
    [MEASURED, PREDICTED],
    [
      { ...panel(`r = ${DEFAULT_FRACTION}`, bySize, "N"), x: logAxis("samples N", sizes) },
      { ...panel(`N = ${lab.largestN.toLocaleString("en")}`, byFraction, "r"), x: { label: "r", domain: [0, 0.8] } },
    ],
  );
  return { rows: [...bySize.slice(0, -1), ...byFraction], svg };
}

function panel(title: string, prices: Price[], x: keyof Price): Panel {
  return {
    title: `σ = 10 on [0, 1], ${title}`,
    y: { label: "error of Algorithm 3 / Algorithm 2", nice: true, ticks: 5 },
    marks: [
      Plot.ruleY([1], { stroke: GREY }),
      Plot.line(prices, { x, y: "predicted", stroke: () => PREDICTED.label, strokeWidth: 2, strokeDasharray: "5" }),
      Plot.line(prices, { x, y: "measured", stroke: () => MEASURED.label, strokeWidth: 2 }),
      Plot.dot(prices, { x, y: "measured", fill: () => MEASURED.label }),
    ],
  };
}
