import { Failure } from "../../../failure.ts";
import { Fault } from "../fault.ts";
import type { AddressPolicy } from "../guard/address-guard.ts";
import { parseReply } from "../reply.ts";
import { type AttemptListener, withRetries } from "../retry.ts";
import { excerpter, headersFor } from "../secrets.ts";
import type { HttpSpec } from "../spec.ts";
import { Connection, type Message } from "./connection.ts";

interface Question<T> extends Message {
  /** Completes "Asked …, the oracle", in an error. */
  subject(): string;
  /** Throws a `Fault` if the reply is not what was asked for. */
  read(reply: unknown): T;
}

/** Asks an oracle questions, with retries. Its failures say what was asked, what came back and what to change. */
export class Client {
  readonly url: URL;
  private readonly connection: Connection;
  private readonly excerpt: (text: string) => string;
  private readonly retries: number;
  private readonly onAttempt: AttemptListener | undefined;
  /** One question that fails for good ends the run, so the others finish their attempts but make no more. */
  private readonly failed = new AbortController();

  constructor(spec: HttpSpec, policy: AddressPolicy, onAttempt?: AttemptListener) {
    this.url = new URL(spec.url);
    const headers = headersFor(this.url, spec.headers);
    this.connection = new Connection(spec, headers, policy);
    this.excerpt = excerpter(this.url, headers);
    this.retries = spec.retries;
    this.onAttempt = onAttempt;
  }

  async ask<T>(question: Question<T>, signal: AbortSignal): Promise<T> {
    const attempt = async (): Promise<T> => {
      const text = await this.connection.send(question, signal);
      try {
        return question.read(parseReply(text));
      } catch (error) {
        if (error instanceof Fault) error.details.said ??= text;
        throw error;
      }
    };
    try {
      const signals = [signal, this.failed.signal];
      return await withRetries(attempt, { retries: this.retries, signals, onAttempt: this.onAttempt });
    } catch (error) {
      const failure = error instanceof Fault ? this.explain(error, question.subject()) : error;
      this.failed.abort(failure);
      throw failure;
    }
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private explain({ message, remedy, outcome, details: { said, pointer } }: Fault, subject: string): Failure {
    const excerpt = this.excerpt(said ?? "");
    const detail = `Asked ${subject}, the oracle at ${this.url.origin} ${message}${excerpt && `: ‹${excerpt}›`}. ${remedy}.`;
    const errors = pointer === undefined ? undefined : [{ pointer, detail }];
    return new Failure(outcome === "timeout" ? "oracle-timeout" : "oracle-failed", detail, errors);
  }
}
