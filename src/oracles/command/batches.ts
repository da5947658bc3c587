import { PassThrough } from "node:stream";
import type { SpeltPoint } from "../../math/point.ts";
import { commandLine, faultOf, Misaligned, persist, shellWord, transcript } from "./failures.ts";
import { launch } from "./launch.ts";
import { readBatchLine } from "./read-y.ts";
import type { CommandSpec, ReadingListener } from "./spec.ts";

/** The lines that a process holds whose y is not yet stored: the one that it works on, and the next, so as not to idle. */
const LINES_AHEAD = 2;
/** A process that is silent for this long may be waiting for the end of its input. */
const PATIENCE_MS = 250;

interface Sample {
  index: number;
  x: SpeltPoint;
  seed: number;
}

interface Order extends Sample {
  resolve(y: number[]): void;
  reject(reason: unknown): void;
}

/** A process's input, and the orders whose lines it has been given. */
interface Feed {
  input: PassThrough;
  orders: Order[];
}

/** A choice that is not one plain word is quoted as in a shell. */
const lineOf = ({ x, seed }: Sample): string => commandLine([x, seed].flat().map(String));

/**
 * Shares the samples that are wanted among a few processes. A y is passed on as soon as it is printed, and only then does
 * its process get another line, from the head of the queue. So no process runs ahead of the journal while this one is
 * busy or dying, and what a kill did lose is taken first. Once a process keeps silent, as one does that reads everything
 * first, each gets its whole share and the end of its input.
 */
export class Batches {
  private readonly spec: CommandSpec;
  private readonly onReading: ReadingListener | undefined;
  private readonly failed = new AbortController();
  private readonly waiting: Order[] = [];
  /** The calls answered by processes that may yet turn out to have miscounted. */
  private readonly unconfirmed = new Set<number>();
  /** Those whose input has not ended. */
  private readonly feeds = new Set<Feed>();
  private isStepwise = true;
  private unanswered = 0;
  private running = 0;

  constructor(spec: CommandSpec, onReading?: ReadingListener) {
    this.spec = spec;
    this.onReading = onReading;
  }

  sample(sample: Sample, signal: AbortSignal): Promise<number[]> {
    return new Promise((resolve, reject) => {
      this.unanswered++;
      // The rest of the round is asked for in this same turn.
      if (this.waiting.push({ ...sample, resolve, reject }) === 1) setImmediate(() => this.dispatch(signal));
    });
  }

  private dispatch(signal: AbortSignal): void {
    const { concurrency } = this.spec;
    while (this.running < concurrency && this.waiting.length > 0) {
      const share = this.waiting.splice(0, this.isStepwise ? 1 : Math.ceil(this.unanswered / concurrency));
      this.running++;
      this.answer(share, AbortSignal.any([signal, this.failed.signal])).finally(() => {
        this.running--;
        setImmediate(() => this.dispatch(signal));
      });
    }
  }

  private async answer(share: Order[], signal: AbortSignal): Promise<void> {
    let rest = share;
    try {
      while (rest.length > 0) rest = await persist(() => this.attempt(rest, signal), this.spec, signal);
    } catch (error) {
      // The other shares may take hours, and the user should hear of this now.
      this.failed.abort(error);
      for (const { reject } of [...rest, ...this.waiting.splice(0)]) reject(this.failed.signal.reason);
    }
  }

  /** Gives a process up to `count` more lines, and the end of its input if no more are to come. */
  private give(feed: Feed, count: number): void {
    for (const order of this.waiting.splice(0, count)) {
      feed.orders.push(order);
      feed.input.write(`${lineOf(order)}\n`);
    }
    if (this.isStepwise && this.waiting.length > 0) return;
    feed.input.end();
    this.feeds.delete(feed);
  }

  private giveEverything(): void {
    this.isStepwise = false;
    for (const feed of this.feeds) this.give(feed, Math.ceil(this.waiting.length / this.feeds.size));
  }

  /**
   * Runs one process on `orders`, to which it adds those that it takes on, and resolves to the ones that it left.
   * Only a process that answers none uses up a retry.
   */
  private async attempt(orders: Order[], signal: AbortSignal): Promise<Order[]> {
    const { command, timeoutMs, retries } = this.spec;
    const ys: number[][] = [];
    let answered = 0;
    const passOn = (end: number): void => {
      for (; answered < end; answered++, this.unanswered--) {
        this.unconfirmed.add(orders[answered].index);
        orders[answered].resolve(ys[answered]);
      }
    };
    const feed: Feed = { input: new PassThrough(), orders };
    feed.input.write(orders.map((order) => `${lineOf(order)}\n`).join(""));
    this.feeds.add(feed);
    const patience = setTimeout(
      () => this.feeds.has(feed) && this.giveEverything(),
      Math.min(PATIENCE_MS, (timeoutMs ?? Infinity) / 2),
    );
    const advance = (): void => {
      // The last waits for the exit, so that the run cannot end before the count is checked.
      passOn(Math.min(ys.length, orders.length - 1));
      // By the next turn, those are stored.
      setImmediate(() => {
        if (!this.feeds.has(feed)) return;
        this.give(feed, this.isStepwise ? answered + LINES_AHEAD - orders.length : 0);
        if (answered < Math.min(ys.length, orders.length - 1)) advance();
      });
    };
    let partLine = "";
    const onOutput = (text: string): boolean => {
      const lines = text.split("\n");
      lines[0] = partLine + lines[0];
      partLine = lines.pop() as string;
      const before = ys.length;
      for (const line of lines) {
        const y = readBatchLine(line, this.spec);
        if (y !== undefined && ys.push(y) === 1) this.onReading?.({ x: orders[0].x, output: line, y });
      }
      if (ys.length === before) return false;
      patience.refresh();
      advance();
      return true;
    };

    advance();
    const exit = await launch(command, { signal, timeoutMs, input: feed.input, onOutput }).finally(() => {
      clearTimeout(patience);
      this.feeds.delete(feed);
    });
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
    const line = lineOf(rest[0]);
    throw faultOf(
      exit,
      rest[0].x,
      `echo ${line.includes("'") ? shellWord(line) : line} | ${commandLine(command)}`,
      this.spec,
    );
  }
}
