import { type AskedSample, askTell, type ToldSample } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import type { JobsClient } from "./jobs.ts";

export const curve = (x: number) => Math.sin(3 * x) + x;

/** A noisy simulator that follows its seed. */
export const simulate = ({ x, seed }: Omit<AskedSample, "id">) => curve(x) + 0.2 * (new Random(seed).uniform() - 0.5);

export const answers = (samples: AskedSample[]) => samples.map((sample) => ({ id: sample.id, y: simulate(sample) }));

export function askTellRequest(fields: object = {}, oracle: object = {}) {
  return { oracle: { type: "ask-tell" as const, ...oracle }, budget: 600, seed: 5, ...fields };
}

export function rowsOf(table: string): AskedSample[] {
  const rows = table.trim().split("\n").slice(1);
  return rows.map((row) => row.split(",").map(Number)).map(([id, x, seed]) => ({ id, x, seed }));
}

/** The table with a y in its first `count` rows. */
export function filledIn(table: string, count = Number.POSITIVE_INFINITY) {
  const rows = rowsOf(table).map((row, i) => [row.id, row.x, row.seed, i < count ? simulate(row) : ""]);
  return `id,x,seed,y\n${rows.join("\n")}\n`;
}

/** One job's ask and tell routes. */
export function workerOn({ http }: JobsClient, id: string) {
  const ask = async (count?: number): Promise<{ status: string; samples: AskedSample[] }> =>
    (await http.post(`/jobs/${id}/ask`).send({ count }).expect(200)).body;
  const tell = (samples: object[]) => http.post(`/jobs/${id}/tell`).send({ samples });
  return {
    ask,
    tell,
    askTable: async () => (await http.post(`/jobs/${id}/ask`).accept("text/csv").expect(200)).text,
    tellTable: (table: string) => http.post(`/jobs/${id}/tell`).type("text/csv").send(table),
    /** Works until the job ends, and resolves to the samples that it was handed. */
    async finish(count = 10_000, answersTo: (samples: AskedSample[]) => object[] = answers) {
      const taken: AskedSample[] = [];
      for (;;) {
        const { status, samples } = await ask(count);
        if (status !== "running" && samples.length === 0) return taken;
        if (samples.length > 0) await tell(answersTo(samples)).expect(200);
        for (const sample of samples) taken.push(sample);
      }
    },
  };
}

/** The body of the tell that answers these samples. */
export type TellOf = (samples: AskedSample[]) => { samples: ToldSample<unknown>[]; replace?: boolean };

/** The result that the library gets from `simulate`, as JSON gives it. */
export async function undisturbed(fields: object = {}, tellOf: TellOf = (samples) => ({ samples: answers(samples) })) {
  const run = askTell(askTellRequest(fields));
  while (!run.result) {
    const { samples, replace } = tellOf((await run.ask(10_000)).samples);
    await run.tell(samples as ToldSample[], { replace });
  }
  return JSON.parse(JSON.stringify(run.result));
}
