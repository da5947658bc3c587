import { allocation } from "./experiments/allocation.ts";
import { convergence } from "./experiments/convergence.ts";
import { dependent } from "./experiments/dependent.ts";
import { histogram } from "./experiments/histogram.ts";
import { nodes } from "./experiments/nodes.ts";
import { pointwise } from "./experiments/pointwise.ts";
import { presampling } from "./experiments/presampling.ts";
import { rareEvents } from "./experiments/rare-events.ts";
import { reference } from "./experiments/reference.ts";
import { runTime } from "./experiments/run-time.ts";
import { theorems } from "./experiments/theorems.ts";
import { variance } from "./experiments/variance.ts";
import type { Experiment } from "./lab.ts";

/** By name, which is also that of the figure. Run time goes first, before kept results fill the heap. */
export const EXPERIMENTS = new Map<string, Experiment>(
  Object.entries({
    "run-time": runTime,
    reference,
    convergence,
    histogram,
    nodes,
    pointwise,
    allocation,
    presampling,
    "rare-events": rareEvents,
    theorems,
    dependent,
    variance,
  }),
);
