import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { Failure } from "../failure.ts";
import { namesOf } from "../math/point.ts";
import { commandSource } from "../oracles/command/command-source.ts";
import { powerWarnings } from "../oracles/command/power-warnings.ts";
import { withSeedAdvice } from "../oracles/command/seed-advice.ts";
import {
  type CommandSpec,
  commandOptionsSchema,
  type ReadingListener,
  type Template,
} from "../oracles/command/spec.ts";
import { type AllowEntry, parseAllowList } from "../oracles/http/guard/allow-list.ts";
import { callOptionsSchema } from "../oracles/http/spec.ts";
import type { EveryResult } from "../results/types.ts";
import type { OracleSpec, Settings } from "../runs/request/fields.ts";
import { type Resolved, resolveRequest } from "../runs/request/request.ts";
import { outputNames } from "../samples/outputs.ts";
import { withoutSecrets } from "../service/http/without-secrets.ts";
import { validate } from "../validate.ts";
import type { Warning } from "../warnings.ts";
import { trying } from "./files.ts";
import { partition, type Values } from "./flags.ts";
import { type Header, newHeader } from "./journal/header.ts";
import type { Origin } from "./journal/run-journalled.ts";

/** What `run` takes its samples from. */
export interface Sampler {
  /** Its kind, for messages. */
  noun: string;
  origin: Origin;
  /** The journal's header, with this seed unless the settings have their own. */
  header(seed?: number): Header;
  /** Those that can be given before any sample is paid for. */
  warnings(request: Resolved): Warning[];
  withAdvice(result: EveryResult): EveryResult;
}

export function programSampler(
  command: string[],
  values: Values,
  templatePath: string | undefined,
  settings: Settings,
  onReading: ReadingListener,
): Sampler {
  const spec: CommandSpec = {
    ...validate(commandOptionsSchema, values),
    command,
    template: templatePath === undefined ? undefined : readTemplate(templatePath),
    names: namesOf(settings),
    outputs: outputNames(settings),
  };
  return {
    noun: "command",
    origin: commandSource(spec, onReading, settings.variables),
    header: (seed) => newHeader(spec, resolveRequest({ seed, ...settings })),
    warnings: ({ variables, domain }) => powerWarnings(spec, variables ?? [{ name: "x", domain }]),
    withAdvice: (result) => withSeedAdvice(result, spec),
  };
}

/** For a preset, formulas or a URL. */
export function oracleSampler(request: Settings & { oracle: OracleSpec }): Sampler {
  const resolved = resolveRequest(request);
  // The journal keeps no secret, and its samples stay valid however the oracle is called.
  const [, identity] = partition(withoutSecrets(resolved).oracle, callOptionsSchema.shape);
  // The samples of one call are kept as their mean, from which an error code cannot be taken out later.
  const command = [JSON.stringify(identity), ...(request.missing ? [`--missing=${request.missing}`] : [])];
  return {
    noun: "oracle",
    origin: { oracle: resolved.oracle, policy: { allow: allowedHosts(), allowLoopback: true } },
    header(seed) {
      const { oracle: _, ...settings } = resolveRequest({ seed, ...request });
      return { command, settings, firstCall: 0 };
    },
    warnings: () => [],
    withAdvice: (result) => result,
  };
}

function allowedHosts(): AllowEntry[] {
  try {
    return parseAllowList(process.env.ORACLE_ALLOW ?? "");
  } catch (error) {
    throw new Failure("invalid-request", `ORACLE_ALLOW: ${(error as Error).message}.`);
  }
}

function readTemplate(path: string): Template {
  return trying(`read --template ${path}`, () => ({
    name: basename(path),
    mode: statSync(path).mode,
    text: readFileSync(path, "latin1"),
  }));
}
