import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { namedCoordinates, type SpeltPoint } from "../../math/point.ts";
import { commandLine, faultOf, persist } from "./failures.ts";
import { launch } from "./launch.ts";
import { fill } from "./placeholders.ts";
import { readYs } from "./read-y.ts";
import type { CommandSpec, ReadingListener, Template } from "./spec.ts";

type Values = Record<string, number | string>;

/** Runs the command for one sample. */
export async function sampleOnce(
  spec: CommandSpec,
  { x, seed }: { x: SpeltPoint; seed: number },
  signal: AbortSignal,
  onReading?: ReadingListener,
): Promise<number[]> {
  const { template, timeoutMs } = spec;
  const values: Values = { ...Object.fromEntries(namedCoordinates(x, spec.names)), seed };
  let file: string | undefined;
  const removeCopy = (): void => {
    if (file) rmSync(dirname(file), { recursive: true, force: true });
  };
  const attempt = async (): Promise<number[]> => {
    removeCopy();
    file = template && writeCopy(template, values);
    const command = spec.command.map((word) => fill(word, file ? { ...values, file } : values));
    const exit = await launch(command, { signal, timeoutMs }).catch((error) => {
      removeCopy();
      throw error;
    });
    const y = exit.problem ? undefined : readYs(exit.stdout, spec);
    // The last copy that failed stays, so that the command line in the message can be run by hand.
    if (y === undefined) throw faultOf(exit, x, commandLine(command), spec);
    removeCopy();
    onReading?.({ x, output: exit.stdout, y });
    return y;
  };
  return persist(attempt, spec, signal);
}

/** In a folder of its own, since many a simulator writes beside its input. */
function writeCopy({ name, mode, text }: Template, values: Values): string {
  const path = join(mkdtempSync(join(tmpdir(), "heterocheb-")), name);
  // The text is bytes, so a choice goes into it as those of its UTF-8.
  const bytes = Object.entries(values).map(([key, value]) => [key, Buffer.from(String(value)).toString("latin1")]);
  writeFileSync(path, fill(text, Object.fromEntries(bytes)), { encoding: "latin1", mode });
  return path;
}
