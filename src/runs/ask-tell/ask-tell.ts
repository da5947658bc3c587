import { z } from "zod";
import { Failure, invalidField } from "../../failure.ts";
import { parseJson } from "../../json.ts";
import type { SpeltPoint } from "../../math/point.ts";
import { type AskedSample, Ledger, type Wanted } from "../../oracles/ask-tell/ledger.ts";
import { isOpen, type Round, reopened } from "../../oracles/ask-tell/round.ts";
import { askSchema } from "../../oracles/ask-tell/spec.ts";
import type { OutputValues, Sample } from "../../oracles/function-source.ts";
import type {
  EstimateOf,
  EveryForm,
  OneCurve,
  Pieces,
  PointOf,
  ResultOf,
  Several,
  Surface,
} from "../../results/types.ts";
import { validate } from "../../validate.ts";
import type { GivenVariable, SettingsFor, ValuesOf, WithChoices, WithOutputs } from "../request/options.ts";
import { asAdaptive, type ResolvedRequest, requestSchema, resolveRequest } from "../request/request.ts";
import { samplesAtStart } from "../request/start.ts";
import { formatSchema, SAVED_FORMAT } from "../saved-samples.ts";
import { nextRound } from "./next-round.ts";
import { type RoundTableOptions, readRoundTable, roundTable } from "./round-table.ts";
import { type RunState, samplesTable, withToldSamples } from "./run-state.ts";
import { readTell } from "./tell-request.ts";
import { reportOf, strayWarnings, type TellReport } from "./told-warnings.ts";

/** The body of POST /approximate, whose oracle need not be given. */
export type AskTellOptions<Form extends EveryForm = OneCurve> = SettingsFor<Form> & {
  oracle?: { type: "ask-tell"; leaseSeconds?: number; byHand?: boolean };
};

/** Null, NaN and the infinities are failed runs; true and false are 1 and 0. */
export interface ToldSample<Y = Sample> {
  id: number;
  y: Y;
  /** Where it was really taken. */
  x?: unknown;
}

/** `One`, or with outputs of these names one for each. */
type ForOutputs<One, Name extends string> = [Name] extends [never] ? One : Several<One, Name>;

export interface AskTellProgress {
  status: "running" | "succeeded";
  progress: { samplesUsed: number; budget: number };
}

type State = RunState & { request: ResolvedRequest };

const bytesSchema = z.base64().transform((text) => Buffer.from(text, "base64"));
const savedSchema = z.object({
  format: formatSchema.min(2),
  request: requestSchema.transform(resolveRequest),
  firstCall: z.int(),
  journal: bytesSchema,
  round: z.custom<Round>().optional(),
  pages: z.record(z.string(), bytesSchema).transform((pages) => new Map(Object.entries(pages))),
});

/** Starts a run whose samples the caller takes. It computes in the calling thread. */
export function askTell(options: AskTellOptions): AskTell;
export function askTell(options: AskTellOptions<Pieces>): AskTell<Pieces>;
export function askTell<const Variables extends readonly GivenVariable[]>(
  options: WithChoices<AskTellOptions<Surface>, Variables> & Pick<AskTellOptions, "oracle">,
): AskTell<Surface, never, ValuesOf<Variables>>;
export function askTell<const Variables extends readonly GivenVariable[], Name extends string>(
  options: WithOutputs<WithChoices<AskTellOptions<Surface>, Variables>, NoInfer<Name>> &
    Pick<AskTellOptions, "oracle"> & { variables: Variables; outputs: readonly { name: Name }[] },
): AskTell<Surface, Name, ValuesOf<Variables>>;
export function askTell(options: AskTellOptions<Surface>): AskTell<Surface>;
export function askTell<Name extends string>(options: WithOutputs<AskTellOptions, Name>): AskTell<OneCurve, Name>;
export function askTell<Name extends string>(options: WithOutputs<AskTellOptions<Pieces>, Name>): AskTell<Pieces, Name>;
export function askTell<Name extends string>(
  options: WithOutputs<AskTellOptions<Surface>, Name>,
): AskTell<Surface, Name>;
export function askTell(options: object): unknown {
  const request = resolveRequest(validate(requestSchema, { oracle: { type: "ask-tell" }, ...options }));
  if (request.oracle.type !== "ask-tell")
    throw invalidField("/oracle", "takes its own samples; leave it out, or call `approximate` instead");
  return new AskTell({ request, firstCall: 0, journal: new Uint8Array(), pages: new Map() });
}

/** Goes on from what `save` gave. Samples that were handed out may still be told, and are also free to be asked for. */
export function restoreAskTell<Form extends EveryForm = OneCurve, Name extends string = never, X = PointOf<Form>>(
  saved: string,
): AskTell<Form, Name, X> {
  const { round, format, ...state } = validate(savedSchema, parseJson(saved));
  return new AskTell({ ...state, round: round && reopened(round) });
}

/** The routes of an ask-and-tell job, without a server. Any number of calls may be pending; they take turns. */
export class AskTell<Form extends EveryForm = OneCurve, Name extends string = never, X = PointOf<Form>> {
  /** The approximation so far, after each round of the adaptive method. */
  estimate?: ForOutputs<EstimateOf<Form>, Name>;
  /** Set once the last sample is told. */
  result?: ForOutputs<ResultOf<Form>, Name>;
  private state: State;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(state: State) {
    this.state = state;
  }

  /** Up to `count` samples; none once the run has ended, or while others hold all of the round. */
  async ask(count?: number): Promise<{ status: AskTellProgress["status"]; samples: AskedSample<X>[] }> {
    const samples = await this.take(validate(askSchema, { count }).count ?? 1);
    return { status: this.progress().status, samples: samples as AskedSample<X>[] };
  }

  /** The rest of the round as CSV to fill in, or with `count` some of it. Only the header once the run has ended. */
  async askTable(count?: number): Promise<string> {
    return roundTable(await this.take(validate(askSchema, { count }).count ?? "round"), this.state.request);
  }

  /** Takes samples, or a table of `askTable` as text or bytes. It takes all of them, or rejects and takes none. */
  async tell(
    samples: readonly ToldSample<[Name] extends [never] ? Sample : OutputValues<Name>>[] | string | Uint8Array,
    options?: RoundTableOptions,
  ): Promise<AskTellProgress & TellReport> {
    const { request } = this.state;
    const isTable = typeof samples === "string" || samples instanceof Uint8Array;
    const told = isTable
      ? readRoundTable(samples, options, request)
      : readTell({ samples, replace: options?.replace }, request);
    return this.inTurn(async () => {
      const receipt = await this.withLedger((ledger) => ledger.tell(told));
      await this.plan();
      return { ...this.progress(), ...reportOf(receipt, strayWarnings(this.state), request) };
    });
  }

  /** What has been told, as CSV: with a row for each node, or for `each` sample in a table that `tell` takes back. */
  samples({ each = false } = {}): string {
    return samplesTable(this.state, each);
  }

  /** The whole run as JSON, for `restoreAskTell`. It has every tell that has resolved. */
  save(): string {
    const encode = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");
    const pages = Object.fromEntries(Array.from(this.state.pages, ([name, bytes]) => [name, encode(bytes)]));
    return JSON.stringify({ format: SAVED_FORMAT, ...this.state, journal: encode(this.state.journal), pages });
  }

  private take(wanted: Wanted): Promise<AskedSample<SpeltPoint>[]> {
    return this.inTurn(async () => {
      await this.plan();
      return this.result ? [] : this.withLedger((ledger) => ledger.ask(wanted, Date.now()));
    });
  }

  /** Goes on to an open round or to the result. If the method fails, it does so again at the next call. */
  private async plan(): Promise<void> {
    while (!this.result && !isOpen(this.state.round)) {
      const { state } = this;
      state.journal = withToldSamples(state).journal;
      const step = await nextRound(state);
      if ("result" in step) this.result = step.result as ForOutputs<ResultOf<Form>, Name>;
      else if ("nextCall" in step)
        this.state = { ...state, request: asAdaptive(state.request), firstCall: step.nextCall };
      else {
        this.keep(step.round, step.pages);
        this.estimate = step.estimate as ForOutputs<EstimateOf<Form>, Name> | undefined;
      }
    }
  }

  private async withLedger<T>(use: (ledger: Ledger) => Promise<T>): Promise<T> {
    const { request, round, pages } = this.state;
    if (!round) throw new Failure("conflict", "This run has handed out no samples yet. Ask for some first.");
    const ledger = new Ledger(round, { ...request, ...request.oracle }, async () => pages);
    const value = await use(ledger);
    this.keep(ledger.round, ledger.written);
    if (ledger.hasCorrected) this.result = undefined;
    return value;
  }

  private keep(round: Round, pages: RunState["pages"]): void {
    this.state.round = round;
    for (const [name, bytes] of pages) this.state.pages.set(name, bytes);
  }

  private progress(): AskTellProgress {
    const { round, request } = this.state;
    const samplesUsed = samplesAtStart(request) + (round ? round.samplesBefore + round.told : 0);
    return { status: this.result ? "succeeded" : "running", progress: { samplesUsed, budget: request.budget } };
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => {});
    return turn;
  }
}
