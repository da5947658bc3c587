import type { Point } from "../../math/point.ts";
import { commandLine, faultOf, Misaligned, persist, transcript } from "./failures.ts";
import { launch } from "./launch.ts";
import { readBatchLine } from "./read-y.ts";
import type { CommandSpec } from "./spec.ts";

interface Sample {
  index: number;
  x: Point;
  seed: number;
}

interface Order extends Sample {
  resolve(y: number): void;
  reject(reason: unknown): void;
}

const lineOf = ({ x, seed }: Sample): string => [x, seed].flat().join(" ");

/**
 * Shares the samples that are wanted among a few processes. Each gets all its lines and then the end of its input, so it
 * may answer line by line or read everything first. A y is passed on as soon as it is printed.
 */
export class Batches {
  private readonly spec: CommandSpec;
  private readonly failed = new AbortController();
  private readonly waiting: Order[] = [];
  /** The calls answered by processes that may yet turn out to have miscounted. */
  private readonly unconfirmed = new Set<number>();
  private unanswered = 0;
  private running = 0;

  constructor(spec: CommandSpec) {
    this.spec = spec;
  }

  sample(sample: Sample, signal: AbortSignal): Promise<number> {
    return new Promise((resolve, reject) => {
      this.unanswered++;
      // The rest of the round is asked for in this same turn.
      if (this.waiting.push({ ...sample, resolve, reject }) === 1) setImmediate(() => this.dispatch(signal));
    });
  }

  private dispatch(signal: AbortSignal): void {
    const { concurrency } = this.spec;
    while (this.running < concurrency && this.waiting.length > 0) {
      const share = this.waiting.splice(0, Math.ceil(this.unanswered / concurrency));
      this.running++;
      this.answer(share, AbortSignal.any([signal, this.failed.signal]))
        .catch((error) => {
          // The other shares may take hours, and the user should hear of this now.
          this.failed.abort(error);
          for (const { reject } of share) reject(this.failed.signal.reason);
        })
        .finally(() => {
          this.running--;
          setImmediate(() => this.dispatch(signal));
        });
    }
  }

  private async answer(share: Order[], signal: AbortSignal): Promise<void> {
    let rest = share;
    while (rest.length > 0) rest = await persist(() => this.attempt(rest, signal), this.spec, signal);
  }

  /** Runs one process, and resolves to the orders that it left. Only one that answers none uses up a retry. */
  private async attempt(orders: Order[], signal: AbortSignal): Promise<Order[]> {
    const { command, pattern, timeoutMs, retries } = this.spec;
    const ys: number[] = [];
    let answered = 0;
    const passOn = (end: number): void => {
      for (; answered < end; answered++, this.unanswered--) {
        this.unconfirmed.add(orders[answered].index);
        orders[answered].resolve(ys[answered]);
      }
    };
    let partLine = "";
    const onOutput = (text: string): boolean => {
      const lines = text.split("\n");
      lines[0] = partLine + lines[0];
      partLine = lines.pop() as string;
      const found = lines.flatMap((line) => readBatchLine(line, pattern) ?? []);
      for (const y of found) ys.push(y);
      // The last waits for the exit, so that the run cannot end before the count is checked.
      passOn(Math.min(ys.length, orders.length - 1));
      return found.length > 0;
    };

    const input = orders.map((order) => `${lineOf(order)}\n`).join("");
    const exit = await launch(command, { signal, timeoutMs, input, onOutput });
    if (!exit.problem) onOutput("\n");
    if (ys.length > orders.length || (!exit.problem && ys.length > 0 && ys.length < orders.length))
      throw new Misaligned(
        `The command printed ${ys.length} y for ${orders.length} lines of input, so they are not kept:\n` +
          `${transcript(commandLine(command), exit)}\n` +
          "Have it print one y for each line, nan where it has none, and other numbers on standard error.",
        this.unconfirmed,
      );
    if (!exit.problem) passOn(ys.length);
    for (const { index } of orders) this.unconfirmed.delete(index);

    const rest = orders.slice(answered);
    if (rest.length === 0 || (answered > 0 && retries > 0)) return rest;
    throw faultOf(exit, rest[0].x, `echo ${lineOf(rest[0])} | ${commandLine(command)}`, this.spec);
  }
}
