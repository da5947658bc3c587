import { median } from "../test/support/numerics.ts";

export { median };
export const mean = (values: number[]): number => values.reduce((total, value) => total + value, 0) / values.length;
export const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

/** Prints a figure beside its target. A miss fails the command. */
export function report(figure: string, target: string, isMet: boolean): void {
  console.log(`${figure} (${target})${isMet ? "" : "  MISSED"}`);
  if (!isMet) process.exitCode = 1;
}

export function atMost(name: string, value: number, limit: number): void {
  report(`${name}: ${Number(value.toPrecision(3))}`, `at most ${limit}`, value <= limit);
}

export function atLeast(name: string, value: number, limit: number): void {
  report(`${name}: ${Number(value.toPrecision(3))}`, `at least ${limit}`, value >= limit);
}

/** Prints a row of a Markdown table. */
export function row(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function header(...titles: string[]): void {
  row(...titles);
  row(...titles.map(() => "---"));
}

/** The median milliseconds that `work` takes. */
export async function timeOf(work: (repeat: number) => unknown, repeats: number): Promise<number> {
  const times: number[] = [];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const start = performance.now();
    await work(repeat);
    times.push(performance.now() - start);
  }
  return median(times);
}
