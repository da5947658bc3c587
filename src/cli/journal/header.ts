import { createHash } from "node:crypto";
import { Failure, invalidField } from "../../failure.ts";
import { commandLine } from "../../oracles/command/failures.ts";
import type { CommandSpec } from "../../oracles/command/spec.ts";
import { count } from "../../results/wording.ts";
import type { Resolved } from "../../runs/request/request.ts";
import { samplesAtStart } from "../../runs/request/start.ts";
import { outputNames } from "../../samples/outputs.ts";
import { choicesOf } from "../../space/variable.ts";

/** What a journal's samples are of, and how the run that takes them is to be repeated. Plain JSON. */
export interface Header {
  /** For a Python function, "python" and its name. For an oracle, its JSON. */
  command: string[];
  /** The SHA-256 of its text. */
  template?: string;
  pattern?: string;
  settings: Resolved;
  /** Calls below this index were made under other settings, and are inherited. The rest are replayed. */
  firstCall: number;
}

/** A journal as it was found. One without samples has no header. */
interface Found {
  name: string;
  header?: Header;
  samplesUsed: number;
  nextCall: number;
}

/** Samples mean something else once one of these changes. */
const IDENTITY: Record<string, (header: Header) => unknown> = {
  command: ({ command }) => commandLine(command),
  "--template": ({ template }) => template && `SHA-256 ${template}`,
  "--pattern": ({ pattern }) => pattern,
  "--choices": ({ settings }) => choicesOf(settings),
  "--variable": ({ settings }) =>
    settings.variables?.map(({ name, domain, step }) => `${name}=${domain}${step ? `,step=${step}` : ""}`).join(" "),
  "--output": ({ settings }) => outputNames(settings)?.join(" "),
  "--domain": ({ settings }) => settings.domain?.join(),
  "--step": ({ settings }) => settings.step,
  "--where": ({ settings }) => settings.where,
  "--seed": ({ settings }) => settings.seed,
};

export function newHeader({ command, template, pattern }: CommandSpec, settings: Resolved): Header {
  const digest = template && createHash("sha256").update(template.text, "latin1").digest("hex");
  return { command, template: digest, pattern, settings, firstCall: 0 };
}

/** The header under which a run goes on from a journal. Throws if the journal's samples are not for it. */
export function headerFor(wanted: Header, found: Found, oracle = "command"): Header {
  const { settings } = wanted;
  const { header, name } = found;
  if (!header) return wanted;

  for (const [what, of] of Object.entries(IDENTITY))
    if (of(header) !== of(wanted))
      throw new Failure(
        "conflict",
        `The journal ${name} is from another ${what === "command" ? oracle : what}. Go on as it began, or name a new --journal.\n` +
          `  journal:  ${of(header) ?? "none"}\n  this run: ${of(wanted) ?? "none"}`,
      );
  const names = Object.keys({ ...header.settings, ...settings }) as (keyof Resolved)[];
  const isSame = names.every(
    (key) => key === "label" || JSON.stringify(settings[key]) === JSON.stringify(header.settings[key]),
  );
  return isSame ? header : inheriting(wanted, found);
}

/** The header of a run that starts from all the samples so far, whatever it would have asked for itself. */
export function inheriting(header: Header, { name, samplesUsed, nextCall }: Found): Header {
  const { method, budget } = header.settings;
  if (method !== "adaptive")
    throw invalidField(
      "/method",
      `${method} cannot use the samples in ${name}, which were planned otherwise; use adaptive, or a new \`journal\``,
    );
  if (budget < samplesUsed + samplesAtStart(header.settings))
    throw invalidField(
      "/budget",
      `includes the ${count(samplesUsed)} samples in ${name}${header.settings.start ? " and those of `start`" : ""}, so it must be at least that`,
    );
  return { ...header, firstCall: nextCall };
}
