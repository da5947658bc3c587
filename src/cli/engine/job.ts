import { existsSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { Failure } from "../../failure.ts";
import type { AskedSample } from "../../oracles/ask-tell/ledger.ts";
import type { EveryResult, OneOrSeveral } from "../../results/types.ts";
import { readTell } from "../../runs/ask-tell/tell-request.ts";
import { type Resolved, resolveRequest, settingsSchema } from "../../runs/request/request.ts";
import { samplesAtStart } from "../../runs/request/start.ts";
import { validate } from "../../validate.ts";
import { JournalFile, newJournalPath } from "../journal/file.ts";
import { type Header, headerFor } from "../journal/header.ts";
import { runJournalled } from "../journal/run-journalled.ts";
import { ParentSource } from "./parent-source.ts";
import { type Problem, problemOf } from "./problem.ts";

const bodySchema = z.looseObject({
  oracle: z.strictObject({
    /** The function's. A journal of another function is refused. */
    name: z.string(),
    batchSize: z.int().min(1),
    journal: z.string().min(1).optional(),
  }),
});

type End = { status: "succeeded"; result: OneOrSeveral<EveryResult> } | { status: "failed"; error: Problem };

/** A run whose samples the parent takes, by asking and telling. They are kept in a journal, as the command's are. */
export class EngineJob {
  /** The path of its journal. */
  readonly id: string;
  readonly ended: Promise<End>;
  private readonly request: Resolved;
  private readonly source: ParentSource;
  private readonly stopping = new AbortController();
  private samplesUsed: number;

  constructor(body: object) {
    const { oracle, ...fields } = validate(bodySchema, body);
    const settings = validate(settingsSchema, fields);
    const wanted = (seed?: number): Header => ({
      command: ["python", oracle.name],
      settings: resolveRequest({ seed, ...settings }),
      firstCall: 0,
    });
    this.id = oracle.journal ?? newJournalPath();
    const file = new JournalFile(this.id, wanted);
    try {
      const header = wanted(file.header?.settings.seed);
      this.request = header.settings;
      file.begin(headerFor(header, file, "function"));
    } catch (error) {
      file.close();
      throw error;
    }
    this.samplesUsed = file.samplesUsed + samplesAtStart(this.request);
    this.source = new ParentSource(this.request, oracle.batchSize);
    this.ended = this.run(file).then(
      (result): End => ({ status: "succeeded", result }),
      (error): End => ({ status: "failed", error: problemOf(error) }),
    );
  }

  /** Waits until there are samples to take, or the run has ended. */
  async ask(): Promise<{ samples: AskedSample[]; status: string }> {
    const end = await Promise.race([this.ended, this.source.whenWanted()]);
    return end ? { samples: [], status: end.status } : { samples: this.source.handOut(), status: "running" };
  }

  tell(body: object): { progress: { samplesUsed: number; budget: number } } {
    this.samplesUsed += this.source.tell(readTell(body, this.request));
    return { progress: { samplesUsed: this.samplesUsed, budget: this.request.budget } };
  }

  /** Resolves once all that was told is in the journal. */
  async stop(): Promise<void> {
    this.stopping.abort(new Failure("conflict", "The job has stopped."));
    this.source.abandon(this.stopping.signal.reason);
    await this.ended;
  }

  private async run(file: JournalFile): Promise<OneOrSeveral<EveryResult>> {
    try {
      // So that the parent learns the job's id before any long fit.
      await setImmediate();
      return await runJournalled(this.source, file, {}, this.stopping.signal);
    } finally {
      await Promise.all(this.source.partlyTold().map((entry) => file.append(entry))).finally(() => file.close());
    }
  }
}

/** The request of the run that last wrote a journal, and the name of its function. */
export function requestIn({ journal }: { journal: string }): { id: string; request: Resolved; name: string } {
  const none = (): never => {
    throw new Failure("not-found", `${journal} is no journal with samples. Leave out \`job\` to start a new run.`);
  };
  const file = existsSync(journal) ? new JournalFile(journal, none) : none();
  file.close();
  const { settings, command } = file.header ?? none();
  return { id: journal, request: settings, name: command[command.length - 1] };
}
