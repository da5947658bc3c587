import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../test/support/scratch.ts";
import { atMost } from "../figures.ts";
import { RUN, start } from "./harness.ts";

const BUDGET = 800_000;
const COMMAND = ["awk", "{ print $1 * $1 + $2 / 2 ^ 31 }"];

/** The peak memory of going on from a large journal, against that of writing it. */
export async function measureJournalMemory(): Promise<void> {
  const folder = scratchFolder();
  const record = join(folder.path, "peak");
  const recorder = `import { writeFileSync } from "node:fs";
    process.on("exit", () => writeFileSync(${JSON.stringify(record)}, String(process.resourceUsage().maxRSS)));`;
  const megabytesAt = async (budget: number): Promise<number> => {
    const [node, ...run] = RUN;
    const flags = ["--budget", `${budget}`, "--seed", "1", "--batch", "--journal", join(folder.path, "journal")];
    const preload = `--import=data:text/javascript,${encodeURIComponent(recorder)}`;
    const { samplesUsed } = JSON.parse((await start([node, preload, ...run, ...flags, "--", ...COMMAND]).ended) ?? "");
    if (samplesUsed !== budget) throw new Error(`The run took ${samplesUsed} samples, not ${budget}.`);
    return Math.round(Number(readFileSync(record, "utf8")) / 1024);
  };

  try {
    const [writing, same, larger] = [
      await megabytesAt(BUDGET),
      await megabytesAt(BUDGET),
      await megabytesAt(BUDGET + 1000),
    ];
    console.log(
      `A journal of ${BUDGET} samples: writing ${writing} MB, going on ${same} MB, to a larger budget ${larger} MB`,
    );
    atMost("peak memory of going on ÷ of writing", same / writing, 1);
    atMost("the same, to a larger budget", larger / writing, 1);
  } finally {
    folder.remove();
  }
}
