import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Random } from "../../src/math/statistics/random.ts";
import { header, mean, median, row } from "../figures.ts";
import { drawFrom, LANDSCAPES, type Landscape, regretAt } from "./optima.ts";

const BUDGET = 2000;
const STUDY = fileURLToPath(new URL("optuna_study.py", import.meta.url));

/** The regret of Optuna's best trial, on a sixth of the seeds since a study takes most of a minute. It needs python3-optuna. */
export async function measureOptuna(allSeeds: number[]): Promise<void> {
  header("Function", "Mean regret", "Median regret");
  for (const [name, landscape] of Object.entries(LANDSCAPES)) {
    const regrets: number[] = [];
    for (const seed of allSeeds.slice(0, Math.ceil(allSeeds.length / 6)))
      regrets.push(regretAt(landscape, await bestTrial(landscape, seed)));
    row(name, mean(regrets).toPrecision(2), median(regrets).toPrecision(2));
  }
}

async function bestTrial(landscape: Landscape, seed: number): Promise<number[]> {
  const args = [STUDY, JSON.stringify(landscape.box), String(BUDGET), String(seed)];
  const study = spawn("/usr/bin/python3", args, { stdio: ["pipe", "pipe", "inherit"] });
  const random = new Random(seed, BUDGET);
  let asked = 0;
  for await (const line of createInterface({ input: study.stdout })) {
    if (asked++ === BUDGET) return JSON.parse(line);
    study.stdin.write(`${drawFrom(landscape, JSON.parse(line), random)}\n`);
  }
  throw new Error("The study ended early. Is python3-optuna installed?");
}
