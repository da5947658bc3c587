import { availableParallelism } from "node:os";
import { join } from "node:path";
import { scratchFolder } from "../../test/support/scratch.ts";
import { atMost, timeOf } from "../figures.ts";
import { RUN, start } from "./harness.ts";

const SAMPLES_PER_CORE = 1000;
/** Takes 20 ms, and prints uniform noise that follows its seed. */
const COMMAND = ["sh", "-c", 'sleep 0.02; echo "$(($2 % 1000))e-3"', "sh"];

/** `heterocheb run`, with its start, its fits and its journal, against `xargs -P` on as many commands. */
export async function measureCommand(): Promise<void> {
  const lanes = availableParallelism();
  const budget = SAMPLES_PER_CORE * lanes;
  const lines = Array.from({ length: budget }, (_, i) => `${i / budget} ${i + 1}\n`).join("");
  const xargs = await timeOf(() => start(["xargs", "-P", `${lanes}`, "-n", "2", ...COMMAND], lines).ended, 1);

  const folder = scratchFolder();
  const flags = ["--domain", "0,1", "--budget", `${budget}`, "--seed", "1", "--journal", join(folder.path, "journal")];
  const run = await timeOf(async () => {
    const { samplesUsed } = JSON.parse(
      (await start([...RUN, ...flags, "--", ...COMMAND, "{x}", "{seed}"]).ended) ?? "",
    );
    if (samplesUsed !== budget) throw new Error(`The run took ${samplesUsed} samples, not ${budget}.`);
  }, 1).finally(folder.remove);

  const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;
  console.log(`${budget} commands of 20 ms, ${lanes} at once: xargs ${seconds(xargs)}, heterocheb run ${seconds(run)}`);
  atMost("heterocheb run ÷ xargs -P", run / xargs, 1.15);
}
