// Kills `heterocheb run` at random moments, and takes it up again from its journal each time.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { scratchFolder } from "../../test/support/scratch.ts";
import { until } from "../../test/support/until.ts";
import { report } from "../figures.ts";
import { RUN, type Started, start } from "./harness.ts";

const CONCURRENCY = 2;
/** An argument sets the most kills, and the budget with it. */
const KILLS = Number(process.argv[2] ?? 50);
const FEWER_KILLS = Math.ceil(0.4 * KILLS);
const BUDGET = 12 * KILLS;
/** Logs each sample that it begins, in the file $0. */
const SAMPLE = 'echo $seed >> "$0"; sleep 0.02; echo "$((seed % 97)) $((seed % 1000))e-3"';
const MODES = [
  { name: "a command for each sample", kills: KILLS, flags: [], script: `seed=$2; ${SAMPLE}`, args: ["{x}", "{seed}"] },
  {
    name: "--batch",
    kills: FEWER_KILLS,
    flags: ["--batch"],
    script: `while read x seed; do ${SAMPLE}; done`,
    args: [],
  },
  {
    name: "two outputs",
    kills: FEWER_KILLS,
    flags: ["--output", "wait", "--output", "cost"],
    script: `seed=$2; ${SAMPLE}`,
    args: ["{x}", "{seed}"],
  },
];

for (const { name, kills, flags, script, args } of MODES) {
  const folder = scratchFolder();
  const log = join(folder.path, "log");
  writeFileSync(log, "");
  const begun = (): string[] => readFileSync(log, "utf8").split("\n").slice(0, -1);
  const repeats = (): number => begun().length - new Set(begun()).size;
  const settings = ["--budget", `${BUDGET}`, "--seed", "1", "--concurrency", `${CONCURRENCY}`, ...flags];
  const run = (journal: string): Started =>
    start([...RUN, ...settings, "--journal", join(folder.path, journal), "--", "sh", "-c", script, log, ...args]);

  const repeatsByLife: number[] = [];
  let struck = 0;
  let startMs = 0;
  for (let kill = 0; kill < kills; kill++) {
    const before = { samples: begun().length, repeats: repeats(), time: performance.now() };
    const { child, ended } = run("killed");
    // Every third kill falls in the start, while the journal is locked, rewritten and replayed.
    if (kill % 3 === 2) await sleep(startMs * (0.5 + Math.random() / 2));
    else {
      await until(() => begun().length > before.samples || child.exitCode !== null);
      startMs = performance.now() - before.time;
      await sleep(200 * Math.random());
    }
    child.kill("SIGKILL");
    if ((await ended) === undefined) struck++;
    await sleep(50);
    repeatsByLife.push(repeats() - before.repeats);
  }
  const earlier = repeats();
  const result = await run("killed").ended;
  const repeated = repeats();
  const most = Math.max(...repeatsByLife, repeated - earlier);
  const distinct = new Set(begun()).size;
  const isSame = result === (await run("undisturbed").ended);
  folder.remove();

  console.log(`${kills} kills, with ${name}`);
  report(`  kills that struck a live run: ${struck}`, `all ${kills}`, struck === kills);
  report(`  the result is the undisturbed one: ${isSame}`, "bit for bit", isSame);
  report(`  different samples begun: ${distinct}`, `the budget, ${BUDGET}`, distinct === BUDGET);
  // A batch begins its next sample without waiting for the last to be stored.
  const inFlight = flags.includes("--batch") ? 2 * CONCURRENCY : CONCURRENCY;
  report(`  most samples repeated for one kill: ${most}`, `at most the ${inFlight} in flight`, most <= inFlight);
  console.log(`  samples repeated in all: ${repeated}`);
}
