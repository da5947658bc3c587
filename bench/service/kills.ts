// Kills the service at random moments while jobs run, on each back end. An argument sets the number of kills.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { BACKENDS } from "../../test/support/backends.ts";
import { type Simulator, startCountingOracle } from "../../test/support/counting-oracle.ts";
import { CONCURRENCY, jobsAt, PAPER, requestTo } from "../../test/support/jobs.ts";
import { OUTPUTS } from "../../test/support/stored-runs.ts";
import { until } from "../../test/support/until.ts";
import { report } from "../figures.ts";
import { startBuilt } from "./harness.ts";

const KILLS = Number(process.argv[2] ?? 20);
const KINDS: [fields: object, oracle: object][] = [
  [{ budget: 20_000 }, {}],
  [{ budget: 400 }, { protocol: "point" }],
  [{ ...PAPER, budget: 20_000 }, {}],
  [{ method: "noisy-chebtrunc", budget: 400 }, { protocol: "point" }],
  [{ budget: 20_000, outputs: OUTPUTS }, {}],
];

interface Trial {
  id: string;
  simulator: Simulator;
  request: (simulator: Simulator) => object;
  /** How many calls the simulator had received when each life of the service ended. */
  callsAtKills: number[];
}

/** The most calls that one life of the service repeated from the lives before it. */
function mostRepeats({ simulator: { seeds }, callsAtKills }: Trial): number {
  const repeatsWithin = (calls: number): number => calls - new Set(seeds.slice(0, calls)).size;
  const ends = [...callsAtKills, seeds.length].map(repeatsWithin);
  return Math.max(...ends.map((repeats, life) => repeats - (ends[life - 1] ?? 0)));
}

const oracle = await startCountingOracle();
for (const { name, skip, open } of BACKENDS) {
  console.log(`${KILLS} kills on ${name}`);
  if (skip) continue;
  const backend = await open();
  const trials: Trial[] = [];
  const current: Trial[] = [];
  const calls = (): number => trials.reduce((sum, { simulator }) => sum + simulator.seeds.length, 0);

  for (let kill = 0; kill < KILLS; kill++) {
    const before = calls();
    const service = await startBuilt(backend.env);
    const jobs = jobsAt(service);
    // On Redis a job goes on only once the dead instance's lock has run out.
    await until(
      async () =>
        calls() > before || (await Promise.all(current.map(({ id }) => jobs.get(id)))).every((job) => job.endedAt),
    );
    for (const [kind, [fields, options]] of KINDS.entries()) {
      if (current[kind] && !(await jobs.get(current[kind].id)).endedAt) continue;
      const seed = trials.length;
      const request = (to: Simulator): object => requestTo(to, { ...fields, seed }, options);
      const simulator = oracle.open({ delayMs: 10, outputs: "outputs" in fields ? OUTPUTS.length : undefined });
      current[kind] = { id: await jobs.submit(request(simulator)), simulator, request, callsAtKills: [] };
      trials.push(current[kind]);
    }
    await sleep(800 * Math.random());
    await service.stop("SIGKILL");
    await sleep(50);
    for (const { simulator, callsAtKills } of trials) callsAtKills.push(simulator.seeds.length);
  }

  const service = await startBuilt(backend.env);
  const jobs = jobsAt(service);
  let equal = 0;
  for (const { id, request, simulator } of trials) {
    const { result } = await jobs.ended(id);
    if (isDeepStrictEqual(result, { ...(await jobs.run(request(oracle.open({ outputs: simulator.outputs })))), id }))
      equal++;
  }
  await service.stop();
  await backend.close();

  const most = Math.max(...trials.map(mostRepeats));
  const repeats = trials.reduce((sum, { simulator }) => sum + simulator.repeats, 0);
  report(`  jobs with the undisturbed result: ${equal}`, `all ${trials.length}`, equal === trials.length);
  report(`  most calls of a job repeated for one kill: ${most}`, `at most ${CONCURRENCY}`, most <= CONCURRENCY);
  console.log(`  calls repeated in all: ${repeats} of ${calls()}`);
}
oracle.close();

await import("./kills-ask-tell.ts");
