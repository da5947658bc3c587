import type { AskedSample } from "../../src/index.ts";
import { simulate } from "./ask-tell.ts";

// The simulators whose samples are in test/fixtures/format-*.

export const OUTPUTS = [{ name: "wait" }, { name: "cost" }];

export const simulateBoth = ({ x, seed }: Omit<AskedSample, "id">) => [
  simulate({ x, seed }),
  100 * simulate({ x: x / 2, seed: seed + 1 }),
];

export const answersOfBoth = (samples: AskedSample[]) =>
  samples.map((sample) => ({ id: sample.id, y: simulateBoth(sample) }));

/** Prints two numbers, and logs each sample's seed in the file $BEGUN. */
export const COMMAND = [
  "sh",
  "-c",
  'echo $1 >> "$BEGUN"; echo "$(($1 % 97)) $(($1 % 1000))e-3"',
  "sh",
  "{seed}",
  "{x}",
];

export const fixture = (format: number, name: string) =>
  new URL(`../fixtures/format-${format}/${name}`, import.meta.url);
