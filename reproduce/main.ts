import { mkdir, writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { readCommand } from "./command.ts";
import { Lab } from "./lab.ts";
import { table, withProgress } from "./report.ts";

/** Each may hold half a gigabyte while it runs Algorithm 1 on a million nodes. */
const MAX_THREADS = 8;

const { experiments, scale, folder } = readCommand();
await mkdir(folder, { recursive: true });

const threads = new Piscina({
  filename: new URL("./trial.ts", import.meta.url).href,
  execArgv: ["--import", "tsx"],
  minThreads: 0,
  maxThreads: Math.min(availableParallelism(), MAX_THREADS),
  idleTimeout: 60_000,
});
const lab = new Lab((trial) => threads.run(trial), scale);

for (const [index, [name, experiment]] of experiments.entries()) {
  const { rows, svg } = await withProgress(`[${index + 1}/${experiments.length}] ${name}`, lab, () => experiment(lab));
  console.log(`## ${name}\n\n${table(rows)}\n`);
  if (svg === undefined) continue;
  const path = join(folder, `${name}.svg`);
  await writeFile(path, svg);
  console.log(`Wrote ${path}\n`);
}
await threads.destroy();
