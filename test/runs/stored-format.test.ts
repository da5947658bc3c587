import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { type ApproximateOptions, approximate, restoreAskTell, type SavedSamples } from "../../src/index.ts";
import { answers, rowsOf, simulate } from "../support/ask-tell.ts";
import { workspace } from "../support/command.ts";
import { BUILT } from "../support/service.ts";
import { answersOfBoth, COMMAND, fixture, OUTPUTS, simulateBoth } from "../support/stored-runs.ts";

// What the command and the library stored, in the releases whose service had these formats. Never write them again.
const FORMATS = [
  { format: 2, outputs: undefined, simulator: simulate, answersTo: answers, atStart: 0 },
  { format: 3, outputs: OUTPUTS, simulator: simulateBoth, answersTo: answersOfBoth, atStart: 6 },
];

for (const { format, outputs, simulator, answersTo, atStart } of FORMATS) {
  const read = (name: string) => readFileSync(fixture(format, name), "utf8");

  test(`a command's journal from the time of format ${format} goes on without paying again`, () => {
    const path = workspace();
    cpSync(fixture(format, "command.journal"), path("journal"));
    writeFileSync(path("begun"), "");
    vi.stubEnv("BEGUN", path("begun"));
    const flags = ["--journal", path("journal"), ...(outputs ?? []).flatMap(({ name }) => ["--output", name])];

    for (const budget of [40, 60, 60]) {
      const args = [BUILT[1], "run", "--budget", `${budget}`, "--seed", "5", ...flags, "--", ...COMMAND];
      const ran = spawnSync(BUILT[0], args, { encoding: "utf8" });
      expect(ran.status, ran.stderr).toBe(0);
      expect(ran.stderr).not.toContain("damaged");
      expect(JSON.parse(ran.stdout).samplesUsed).toBe(budget);
      expect(readFileSync(path("begun"), "utf8").split("\n").slice(0, -1)).toHaveLength(budget - 40);
    }
  });

  test(`a function's samples of format ${format} are started from, with new seeds`, async () => {
    const samples: SavedSamples = JSON.parse(read("samples.json"));
    const oracle = vi.fn((x: number, seed: number) => simulator({ x, seed }));
    const onSamples = vi.fn<(all: SavedSamples) => void>();
    const result = await approximate({ oracle, outputs, budget: 60, samples, onSamples } as ApproximateOptions);

    expect(result.samplesUsed).toBe(60);
    expect(oracle).toHaveBeenCalledTimes(20);
    const [saved] = onSamples.mock.calls[0];
    expect(saved).toMatchObject({ format: 3, seed: samples.seed, seedsUsed: 60 });
    expect(saved.answers.slice(0, samples.answers.length)).toEqual(samples.answers);
  });

  test(`a saved ask-and-tell run of format ${format} goes on from its round`, async () => {
    const { told, open } = JSON.parse(read("ask-tell-expected.json"));
    const run = restoreAskTell(read("ask-tell.json"));
    expect((await run.tell(told)).progress.samplesUsed).toBe(atStart + told.length);
    await expect(run.tell([{ ...told[0], y: told[1].y }])).rejects.toMatchObject({ code: "conflict" });

    let { samples } = await run.ask(1000);
    expect(samples).toEqual(rowsOf(open));
    let paid = 0;
    for (; samples.length > 0; { samples } = await run.ask(1000)) {
      await run.tell(answersTo(samples) as ReturnType<typeof answers>);
      paid += samples.length;
    }
    expect(run.result?.samplesUsed).toBe(120);
    expect(paid).toBe(120 - atStart - told.length);
  });
}
