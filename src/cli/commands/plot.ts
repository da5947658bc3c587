import { plot as plotResult, plotSchema } from "../../results/plot/plot.ts";
import { aboutResult } from "./use.ts";

export const plot = aboutResult(plotSchema, plotResult, "result.json --x-label load --y-label wait --out wait.svg");
