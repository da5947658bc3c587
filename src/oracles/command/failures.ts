import { getSystemErrorMap, stripVTControlCharacters } from "node:util";
import { Failure } from "../../failure.ts";
import { quotePoint, type SpeltPoint } from "../../math/point.ts";
import { Fault } from "../http/fault.ts";
import { withRetries } from "../http/retry.ts";
import type { Exit } from "./launch.ts";
import { interpreterAdvice, lineEndAdvice } from "./script-advice.ts";
import type { CommandSpec } from "./spec.ts";

const SHOWN_LINES = 10;
const SHOWN_CHARACTERS = 2000;

/** A batch printed more or fewer y than it was given x, so what it answered to `calls` may belong to other x. */
export class Misaligned extends Failure {
  readonly calls: ReadonlySet<number>;

  constructor(message: string, calls: ReadonlySet<number>) {
    super("oracle-failed", message);
    this.calls = calls;
  }
}

/** As it would be typed into a POSIX shell. */
export function shellWord(word: string): string {
  return /^(?:[\w@%+=:,./-]|\{\w+\})+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function commandLine(command: string[]): string {
  return command.map(shellWord).join(" ");
}

/** The command line, and the end of what it printed. */
export function transcript(line: string, { stdout, stderr }: Exit): string {
  const section = (name: string, output: string): string[] => {
    const text = stripVTControlCharacters(output.slice(-SHOWN_CHARACTERS)).trimEnd();
    const lines = text.split(/\r?\n|\r/).slice(-SHOWN_LINES);
    return text ? [`The end of its standard ${name}:`, ...lines.map((shown) => `  ${shown}`)] : [];
  };
  return [`  ${line}`, ...section("output", stdout), ...section("error", stderr)].join("\n");
}

/** An attempt that gave no sample at x. `line` repeats it by hand. */
export function faultOf(exit: Exit, x: SpeltPoint, line: string, spec: CommandSpec): Fault {
  const { pattern, batch, names, outputs } = spec;
  const wanted = pattern === undefined ? `no number${batch ? " on a line without words" : ""}` : "no y for --pattern";
  const remedy = exit.timedOut
    ? `Raise --timeout-ms, or narrow ${names ? "a --variable" : "--domain"}.`
    : exit.problem
      ? (lineEndAdvice(spec) ?? "Mend it, or have it print nan and exit with 0 where it has no value.")
      : outputs && outputs.length > 1
        ? `Have it print ${outputs.join(", ")} last on standard output: in that order, or with their names, as in ${outputs[0]}=3.5.`
        : "Have it print y last on standard output, as a plain number such as -1234.5 or 4.7e3, or nan where it has " +
          "no value; --pattern picks y out of other text.";
  return new Fault(`${exit.problem ?? `printed ${wanted}`} at ${quotePoint(x, names)}`, remedy, {
    outcome: exit.timedOut ? "timeout" : "error-status",
    isTransient: true,
    said: transcript(line, exit),
  });
}

/** Repeats `attempt` after each `Fault`, and puts the last one, or a failure to start, to the user. */
export async function persist<T>(attempt: () => Promise<T>, spec: CommandSpec, signal: AbortSignal): Promise<T> {
  try {
    return await withRetries(() => attempt().catch(cannotStart(spec)), { retries: spec.retries, signals: [signal] });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const code = error.outcome === "timeout" ? "oracle-timeout" : "oracle-failed";
    throw new Failure(code, `The command ${error.message}:\n${error.details.said}\n${error.remedy}`);
  }
}

function cannotStart(spec: CommandSpec): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    const cause = getSystemErrorMap().get(error.errno ?? 0)?.[1];
    if (!cause) throw error;
    const isLasting = error.syscall?.startsWith("spawn") && ["ENOENT", "EACCES", "ENOTDIR"].includes(error.code ?? "");
    const advice = error.code === "ENOENT" ? (lineEndAdvice(spec) ?? interpreterAdvice(spec)) : undefined;
    const remedy = isLasting
      ? (advice ??
        "Name an executable on PATH, or its path, as in ./simulate. No shell reads the command: for pipes, use sh -c.")
      : "If the machine is short of processes, files or space, lower --concurrency.";
    throw new Fault(`could not start (${cause})`, remedy, {
      isTransient: !isLasting,
      said: `  ${commandLine(spec.command)}`,
    });
  };
}
