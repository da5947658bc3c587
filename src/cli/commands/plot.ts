import { curvePlotSchema } from "../../results/plot/curve.ts";
import { plot as plotResult } from "../../results/plot/plot.ts";
import { aboutResult } from "./use.ts";

export const plot = aboutResult(
  curvePlotSchema,
  plotResult,
  "result.json --x-label load --y-label wait --out wait.svg",
);
