/** npm run bench [-- SECTION... --trials N --seed N]. Speed comes first, and needs an otherwise idle machine. */
import { parseArgs } from "node:util";
import { measureBand } from "./accuracy/band.ts";
import { DEVELOPMENT } from "./accuracy/development.ts";
import { measureFewRuns, measureFewRunsSpeed } from "./accuracy/few-runs.ts";
import { measureForms, measureNeedlessSplit } from "./accuracy/forms.ts";
import { measureGain, WITH_THE_BETTER, WITH_THE_PAPER } from "./accuracy/gain.ts";
import { measureGoals, measureOptima } from "./accuracy/goals.ts";
import { HELD_OUT } from "./accuracy/held-out.ts";
import { measureOptuna } from "./accuracy/optuna.ts";
import { measureTuning } from "./accuracy/optuna-tuning.ts";
import { measureOutputs } from "./accuracy/outputs.ts";
import { RARE_EVENTS } from "./accuracy/rare-events.ts";
import { SPLIT, X_SCALE, Y_SCALE } from "./accuracy/scales-and-jumps.ts";
import { STRETCHES } from "./accuracy/stretches.ts";
import { measureSurfaceSpeed, measureSurfaces } from "./accuracy/surfaces.ts";
import { measureSweep } from "./accuracy/sweep.ts";
import { measureTolerance } from "./accuracy/tolerance.ts";
import { VARIED } from "./accuracy/varied.ts";
import { measureJournalMemory } from "./command/memory.ts";
import { measureCommand } from "./command/overhead.ts";
import { measureAnswers } from "./speed/answers.ts";
import { measureFitting } from "./speed/fitting.ts";
import { measureGrowth } from "./speed/growth.ts";
import { measurePacing } from "./speed/pacing.ts";
import { measurePython } from "./speed/python.ts";
import { measureRows } from "./speed/rows.ts";
import { measureService } from "./speed/service.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { trials: { type: "string", default: "60" }, seed: { type: "string", default: "1" } },
});
const seeds = Array.from({ length: Number(values.trials) }, (_, trial) => Number(values.seed) * 1e6 + trial);

const sections: Record<string, () => Promise<void> | void> = {
  service: measureService,
  pacing: measurePacing,
  python: measurePython,
  fitting: measureFitting,
  rows: measureRows,
  growth: measureGrowth,
  answers: measureAnswers,
  command: measureCommand,
  "journal-memory": measureJournalMemory,
  "surface-speed": measureSurfaceSpeed,
  "few-runs-speed": measureFewRunsSpeed,
  development: () => measureGain(DEVELOPMENT, seeds, WITH_THE_PAPER),
  varied: () => measureGain(VARIED, seeds, WITH_THE_PAPER),
  "held-out": () => measureGain(HELD_OUT, seeds, WITH_THE_PAPER),
  "rare-events": () => measureGain(RARE_EVENTS, seeds, WITH_THE_BETTER),
  stretches: () => measureGain(STRETCHES, seeds, { ...WITH_THE_BETTER, budgets: [1e3, 2e3, 2e4] }),
  scales: () => measureForms({ ...X_SCALE, ...Y_SCALE }, seeds),
  jumps: () => measureForms(SPLIT, seeds),
  "no-jumps": () => measureNeedlessSplit(DEVELOPMENT, seeds),
  surfaces: () => measureSurfaces(seeds),
  "few-runs": () => measureFewRuns(seeds),
  outputs: () => measureOutputs(seeds),
  sweep: () => measureSweep(seeds),
  goals: () => measureGoals(seeds),
  optima: () => measureOptima(seeds),
  optuna: () => measureOptuna(seeds),
  tuning: () => measureTuning(seeds),
  tolerance: () => measureTolerance(DEVELOPMENT, seeds),
  band: () => measureBand(seeds),
};

for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) {
  if (!Object.hasOwn(sections, name))
    throw new Error(`No section "${name}": choose from ${Object.keys(sections).join(", ")}.`);
  console.log(`\n## ${name}\n`);
  await sections[name]();
}
