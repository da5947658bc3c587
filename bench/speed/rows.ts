import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { evaluate, type FitResult } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { atMost, median, timeOf } from "../figures.ts";
import { startBuilt } from "../service/harness.ts";

const ROWS = 1e6;
const REPEATS = 3;
const GRID = Array.from({ length: 2001 }, (_, k) => k / 1000 - 1);

/** Prints the fit on `GRID`. It is told the columns' type, without which R takes several times as long to read them. */
const BAM = `
suppressMessages(library(mgcv))
rows <- read.csv(commandArgs(TRUE)[1], colClasses = "numeric")
model <- bam(y ~ s(x, k = 40), data = rows, discrete = TRUE)
cat(predict(model, data.frame(x = seq(-1, 1, length = ${GRID.length}))))`;

const f = (x: number): number => 1 / (1 + 25 * x * x);
const errorOf = (y: ArrayLike<number | null>): number => Math.max(...GRID.map((x, k) => Math.abs(Number(y[k]) - f(x))));

/** `/fit` on a million rows of CSV, beside R's `mgcv::bam` on the same file. Both times include reading it. */
export async function measureRows(): Promise<void> {
  if (spawnSync("Rscript", ["-e", "library(mgcv)"]).status !== 0) {
    console.log("Skipped: this needs Rscript with the package mgcv.");
    return;
  }
  const random = new Random(1);
  const spacings: Record<string, (row: number) => number> = {
    "evenly spaced": (row) => (2 * row) / (ROWS - 1) - 1,
    random: () => 2 * random.uniform() - 1,
  };
  const folder = mkdtempSync(join(tmpdir(), "heterocheb-"));
  const [file, script] = [join(folder, "rows.csv"), join(folder, "bam.R")];
  writeFileSync(script, BAM);
  const service = await startBuilt({});
  try {
    for (const [name, xAt] of Object.entries(spacings)) {
      const lines = Array.from({ length: ROWS }, (_, row) => {
        const x = xAt(row);
        return `${x},${f(x) + (x > 0 ? 0.5 : 0.1) * random.normal()}\n`;
      });
      writeFileSync(file, `x,y\n${lines.join("")}`);
      const errors = { ours: 0, bam: 0 };
      const ours = async (): Promise<void> => {
        const request = { method: "POST", headers: { "content-type": "text/csv" }, body: readFileSync(file) };
        const reply = await fetch(`${service.url}/fit?domain=-1,1`, request);
        if (!reply.ok) throw new Error(await reply.text());
        errors.ours = errorOf(evaluate({ ...((await reply.json()) as FitResult), x: GRID }).y);
      };
      const bam = (): void => {
        errors.bam = errorOf(execFileSync("Rscript", [script, file], { encoding: "utf8" }).split(" ").map(Number));
      };
      // They take turns, so that a machine whose speed wanders slows both alike.
      const ratios: number[] = [];
      while (ratios.length < REPEATS) ratios.push((await timeOf(ours, 1)) / (await timeOf(bam, 1)));
      atMost(`${name} x: time of /fit / time of bam`, median(ratios), 1);
      console.log(`  errors: ${errors.ours.toPrecision(2)}, and ${errors.bam.toPrecision(2)} by bam`);
    }
  } finally {
    await service.stop();
    rmSync(folder, { recursive: true });
  }
}
