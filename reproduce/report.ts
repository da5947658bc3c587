import type { Lab, Row } from "./lab.ts";

/** Shows the lab's progress on stderr until the work is done: in place on a terminal, otherwise a line now and then. */
export async function withProgress<T>(heading: string, lab: Lab, work: () => Promise<T>): Promise<T> {
  const { isTTY } = process.stderr;
  const [before, start] = [lab.finished, performance.now()];
  const show = (end: string): void => {
    const runs = lab.asked > before ? `${lab.finished - before} of ${lab.asked - before} runs, ` : "";
    const seconds = Math.round((performance.now() - start) / 1000);
    process.stderr.write(`${isTTY ? "\r\x1b[K" : ""}${heading}: ${runs}${seconds} s${end}`);
  };
  const tick = (): void => show(isTTY ? "" : "\n");
  const timer = setInterval(tick, isTTY ? 250 : 15_000);
  tick();
  try {
    return await work();
  } finally {
    clearInterval(timer);
    show("\n");
  }
}

/** A Markdown table whose columns line up, with fractions to three digits. */
export function table(rows: Row[]): string {
  const columns = Object.keys(rows[0]);
  const cells = [columns, columns.map(() => "---"), ...rows.map((row) => columns.map((name) => format(row[name])))];
  const widths = columns.map((_, i) => Math.max(...cells.map((line) => line[i].length)));
  return cells.map((line) => `| ${line.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`).join("\n");
}

function format(value: string | number): string {
  return String(typeof value === "string" || Number.isInteger(value) ? value : Number(value.toPrecision(3)));
}
