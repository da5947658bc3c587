import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { z } from "zod";
import { Failure, invalidField } from "../../failure.ts";
import { namesOf } from "../../math/point.ts";
import { commandSource } from "../../oracles/command/command-source.ts";
import { shellWord } from "../../oracles/command/failures.ts";
import { powerWarnings } from "../../oracles/command/power-warnings.ts";
import { withSeedAdvice } from "../../oracles/command/seed-advice.ts";
import { type CommandSpec, commandOptionsSchema, type Template } from "../../oracles/command/spec.ts";
import { mapOutputs } from "../../results/several.ts";
import type { EveryResult } from "../../results/types.ts";
import { count } from "../../results/wording.ts";
import type { Settings } from "../../runs/request/fields.ts";
import { resolveRequest, settingsSchema } from "../../runs/request/request.ts";
import { samplesAtStart } from "../../runs/request/start.ts";
import { readStartTable, startTableSchema } from "../../runs/request/start-table.ts";
import { outputNames } from "../../samples/outputs.ts";
import { validate } from "../../validate.ts";
import { deliver, deliverySchema } from "../deliver.ts";
import { checkOutputs, fileFlag, readInput, trying } from "../files.ts";
import { partition, type Values } from "../flags.ts";
import { goalFlagsSchema, readGoal } from "../goal-flags.ts";
import { Interrupted, interruptibly } from "../interruption.ts";
import { JournalFile, newJournalPath } from "../journal/file.ts";
import { type Header, headerFor, newHeader } from "../journal/header.ts";
import { runJournalled } from "../journal/run-journalled.ts";
import { Progress } from "../progress.ts";
import type { Subcommand } from "../subcommand.ts";
import type { Terminal } from "../terminal.ts";
import { warningLines } from "../wording.ts";

const filesSchema = z.object({
  start: fileFlag("A table of samples that exist already. They count towards the budget."),
  template: fileFlag("An input file with placeholders. Each sample gets a filled copy, whose path is {file}."),
  journal: fileFlag("Where samples are kept. If it exists the run goes on from it, also to a larger budget."),
});

const flags = {
  ...settingsSchema.shape,
  ...goalFlagsSchema.shape,
  ...commandOptionsSchema.shape,
  ...filesSchema.shape,
  ...startTableSchema.shape,
  ...deliverySchema.shape,
};

export const run: Subcommand = {
  usage: "[flags] -- COMMAND...",
  operand: [
    "<COMMAND...>",
    "A program that prints one sample, and its arguments. {x}, or each variable's {name}, and {seed} are filled in.",
  ],
  flags,
  joined: ["constraint"],
  example: "--domain 0.1,0.9 --budget 5000 --journal queue.journal -- ./simulate --load {x} --seed {seed}",
  async action(command, values, terminal) {
    const say = (text: string): unknown => terminal.stderr.write(`${text}\n`);
    const files = validate(filesSchema, values);
    const settings = await readSettings(values, files.start, terminal);
    const delivery = validate(deliverySchema, values);
    const template = files.template === undefined ? undefined : readTemplate(files.template);
    const spec: CommandSpec = {
      ...validate(commandOptionsSchema, values),
      command,
      template,
      names: namesOf(settings),
      outputs: outputNames(settings),
    };
    let progress: Progress;
    const source = commandSource(spec, (reading) => progress.read(reading, spec.names), settings.variables);
    const inputs = [command[0], files.template ?? "", files.start ?? ""];
    checkOutputs({ journal: files.journal, out: delivery.out, plot: delivery.plot }, inputs);

    const wanted = (seed?: number): Header => newHeader(spec, resolveRequest({ seed, ...settings }));
    const file = new JournalFile(files.journal ?? newJournalPath(), wanted);
    const journalFlag = `--journal ${shellWord(file.name)}`;
    const howToGoOn = (purpose: string): string =>
      `The journal has ${count(file.samplesUsed)} samples. To ${purpose}` +
      (files.journal ? ` and the same ${journalFlag}` : ` and add, before the --:\n  ${journalFlag}`);
    try {
      const header = wanted(file.header?.settings.seed);
      const request = header.settings;
      file.begin(headerFor(header, file));
      if (file.damage.isFirstLineRestored) say(`Warning: the first line of ${file.name} was damaged, and is restored.`);
      if (file.damage.bytes > 0)
        say(`Warning: ${count(file.damage.bytes)} bytes of ${file.name} were damaged. Every intact sample is kept.`);
      // After a kill -9 there is no last message, so this one names the journal too.
      if (file.samplesUsed === 0) say(`Keeping the samples in ${journalFlag}`);
      else say(`Going on from the ${count(file.samplesUsed)} samples in ${file.name}`);

      // They are given now, before the samples are paid for, and again with the result.
      const warnings = powerWarnings(spec, request.variables ?? [{ name: "x", domain: request.domain }]);
      terminal.stderr.write(warningLines(warnings, flags));

      progress = new Progress(terminal.stderr, request, file.samplesUsed + samplesAtStart(request));
      try {
        const result = await interruptibly((signal) =>
          runJournalled(source, file, progress, signal).finally(() => progress.close()),
        );
        const warned = mapOutputs(result, (one: EveryResult) =>
          withSeedAdvice({ ...one, warnings: [...warnings, ...one.warnings] }, spec),
        );
        await deliver(warned, { title: request.label, ...delivery }, flags, terminal);
        say(howToGoOn("refine the result, run again with a larger --budget or a smaller --tolerance,"));
        return 0;
      } catch (error) {
        if (!(error instanceof Failure || error instanceof Interrupted)) throw error;
        if (error instanceof Failure && error.errors) throw error;
        say(`heterocheb: ${error.message}`);
        if (file.samplesUsed > 0) say(howToGoOn("go on, run the same command again"));
        return error instanceof Interrupted ? error.exitCode : 1;
      }
    } finally {
      file.close();
    }
  },
};

async function readSettings(
  { start: _, ...values }: Values,
  start: string | undefined,
  terminal: Terminal,
): Promise<Settings> {
  const fields = { ...partition(values, settingsSchema.shape)[0], ...readGoal(values) };
  const settings = validate(settingsSchema, fields);
  const options = validate(startTableSchema, values);
  if (start !== undefined)
    return validate(settingsSchema, {
      ...fields,
      start: readStartTable(await readInput(start, terminal), options, settings),
    });
  const [stray] = Object.keys(options);
  if (stray) throw invalidField(`/${stray}`, "says how to read the table of `start`, and there is none");
  return settings;
}

function readTemplate(path: string): Template {
  return trying(`read --template ${path}`, () => ({
    name: basename(path),
    mode: statSync(path).mode,
    text: readFileSync(path, "latin1"),
  }));
}
