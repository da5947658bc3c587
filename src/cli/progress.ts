import { stripVTControlCharacters } from "node:util";
import { type Names, quotePoint } from "../math/point.ts";
import type { Reading } from "../oracles/command/spec.ts";
import { partsOfResult } from "../results/several.ts";
import type { EveryEstimate, OneOrSeveral } from "../results/types.ts";
import { BOUND_UNITS, count } from "../results/wording.ts";
import type { RunOptions } from "../sampling/options.ts";
import { samplesFor } from "../sampling/schedule.ts";
import { roughly } from "../warnings.ts";
import type { Terminal } from "./terminal.ts";

const BAR_WIDTH = 16;
const REDRAW_MS = 200;
const SHOWN_CHARACTERS = 100;
const CLEAR_LINE = "\r\x1b[K";

type Limits = Pick<RunOptions, "budget" | "tolerance" | "goal" | "outputs">;

/** On a terminal, a bar that is redrawn in place. In a log, a line for each round. */
export class Progress {
  private readonly output: Terminal["stderr"];
  private readonly limits: Limits;
  private readonly start = performance.now();
  private readonly timer: NodeJS.Timeout | undefined;
  /** From the journal: they count as done, but tell nothing of the pace. */
  private readonly kept: number;
  private taken = 0;
  private hasShownReading = false;
  /** One for each output. */
  private estimates: EveryEstimate[] = [];

  constructor(output: Terminal["stderr"], limits: Limits, kept: number) {
    this.output = output;
    this.limits = limits;
    this.kept = kept;
    if (output.isTTY) this.timer = setInterval(() => this.draw(), REDRAW_MS);
  }

  /** Shows the first, so that a misreading is seen at once. */
  read({ x, output, y }: Reading, names: Names): void {
    if (this.hasShownReading) return;
    this.hasShownReading = true;
    const reading = y
      .map((value, k) =>
        Number.isFinite(value) ? `${this.limits.outputs?.[k].name ?? "y"} = ${value}` : "a missing value",
      )
      .join(", ");
    const line = `First sample: at ${quotePoint(x, names)} it printed "${excerpt(output)}", read as ${reading}\n`;
    this.output.write(this.timer ? CLEAR_LINE + line : line);
  }

  sampled(samples: number): void {
    this.taken += samples;
  }

  estimated(estimate: OneOrSeveral<EveryEstimate>): void {
    this.estimates = partsOfResult(estimate).map(([, one]) => one);
    if (this.timer) this.draw();
    else if (this.taken > 0) this.output.write(`${this.status()}\n`);
  }

  close(): void {
    clearInterval(this.timer);
    if (this.timer) this.output.write(CLEAR_LINE);
  }

  private get done(): number {
    return this.kept + this.taken;
  }

  /** The samples at which the run is expected to end. */
  private get end(): number {
    const { budget, tolerance, goal } = this.limits;
    if (typeof tolerance !== "number" || goal?.tolerance || this.estimates.length === 0) return budget;
    const forecasts = this.estimates.map(({ errorBound, samplesUsed }) =>
      samplesFor(errorBound / tolerance, samplesUsed),
    );
    return Math.min(budget, Math.max(this.done, ...forecasts));
  }

  private status(): string {
    const secondsLeft = (((performance.now() - this.start) / 1000) * (this.end - this.done)) / this.taken;
    const isCeiling =
      this.limits.goal?.tolerance || (this.limits.tolerance !== undefined && this.estimates.length === 0);
    return [
      `${count(this.done)} of ${count(this.limits.budget)} samples`,
      ...this.estimates.map(
        ({ errorBound, yScale = "linear" }) => `bound ${roughly(errorBound)}${BOUND_UNITS[yScale]}`,
      ),
      ...(this.taken > 0 ? [`${isCeiling ? "at most " : ""}${duration(secondsLeft)} left`] : []),
    ].join(", ");
  }

  private draw(): void {
    const bar = "█".repeat(Math.round((BAR_WIDTH * this.done) / this.end)).padEnd(BAR_WIDTH, "░");
    // A line that wraps could not be cleared.
    this.output.write(CLEAR_LINE + `${bar} ${this.status()}`.slice(0, (this.output.columns || 80) - 1));
  }
}

/** The end of a program's output, as one line with nothing in it that a terminal would obey. */
function excerpt(output: string): string {
  const text = stripVTControlCharacters(output)
    .trim()
    .replace(/\r?\n|\r/g, " ⏎ ")
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, " ");
  return text.length > SHOWN_CHARACTERS ? `…${text.slice(-SHOWN_CHARACTERS)}` : text;
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${roughly(seconds / 3600)} h` : `${roughly(seconds / 86_400)} days`;
}
