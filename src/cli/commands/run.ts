import { z } from "zod";
import { Failure, invalidField } from "../../failure.ts";
import { namesOf } from "../../math/point.ts";
import { shellWord } from "../../oracles/command/failures.ts";
import { commandOptionsSchema } from "../../oracles/command/spec.ts";
import { mapOutputs } from "../../results/several.ts";
import type { EveryResult } from "../../results/types.ts";
import { count } from "../../results/wording.ts";
import { outputsOf, variablesOf } from "../../runs/request/defaults.ts";
import type { Settings } from "../../runs/request/fields.ts";
import { requestSchema, settingsSchema } from "../../runs/request/request.ts";
import { samplesAtStart } from "../../runs/request/start.ts";
import { readStartTable, startTableSchema } from "../../runs/request/start-table.ts";
import { validate } from "../../validate.ts";
import { deliver, deliverySchema } from "../deliver.ts";
import { checkOutputs, fileFlag, readInput } from "../files.ts";
import { partition, type Values } from "../flags.ts";
import { goalFlagsSchema, readGoal } from "../goal-flags.ts";
import { Interrupted, interruptibly } from "../interruption.ts";
import { JournalFile, newJournalPath } from "../journal/file.ts";
import { headerFor } from "../journal/header.ts";
import { runJournalled } from "../journal/run-journalled.ts";
import { aboutOracleFlags, oracleFlagsSchema, readOracle } from "../oracle-flags.ts";
import { Progress } from "../progress.ts";
import { oracleSampler, programSampler } from "../sampler.ts";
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
  ...oracleFlagsSchema.shape,
  ...filesSchema.shape,
  ...startTableSchema.shape,
  ...deliverySchema.shape,
};

export const run: Subcommand = {
  usage: "[flags] -- COMMAND...",
  operand: [
    "[COMMAND...]",
    "A program that prints one sample, and its arguments. {x}, or each variable's {name}, and {seed} are filled in. " +
      "In its place there may be a --preset, an --f or a --url.",
  ],
  flags,
  joined: ["constraint"],
  example: "--domain 0.1,0.9 --budget 5000 --journal queue.journal -- ./simulate --load {x} --seed {seed}",
  action: (command, values, terminal) =>
    sampleAndFit(command, values, terminal).catch((error) => Promise.reject(aboutOracleFlags(error))),
};

async function sampleAndFit(command: string[], values: Values, terminal: Terminal): Promise<number> {
  const say = (text: string): unknown => terminal.stderr.write(`${text}\n`);
  const files = validate(filesSchema, values);
  const settings = await readSettings(values, readOracle(command, values), files.start, terminal);
  const delivery = validate(deliverySchema, values);
  let progress: Progress;
  const { oracle } = settings;
  const sampler = oracle
    ? oracleSampler({ ...settings, oracle })
    : programSampler(command, values, files.template, settings, (read) => progress.read(read, namesOf(settings)));
  const inputs = [command[0] ?? "", files.template ?? "", files.start ?? ""];
  checkOutputs({ journal: files.journal, out: delivery.out, plot: delivery.plot }, inputs);

  const file = new JournalFile(files.journal ?? newJournalPath(), sampler.header);
  const journalFlag = `--journal ${shellWord(file.name)}`;
  const howToGoOn = (purpose: string): string =>
    `The journal has ${count(file.samplesUsed)} samples. To ${purpose}` +
    (files.journal ? ` and the same ${journalFlag}` : ` and add${oracle ? "" : ", before the --"}:\n  ${journalFlag}`);
  try {
    const header = sampler.header(file.header?.settings.seed);
    const request = header.settings;
    file.begin(headerFor(header, file, sampler.noun));
    if (file.damage.isFirstLineRestored) say(`Warning: the first line of ${file.name} was damaged, and is restored.`);
    if (file.damage.bytes > 0)
      say(`Warning: ${count(file.damage.bytes)} bytes of ${file.name} were damaged. Every intact sample is kept.`);
    // After a kill -9 there is no last message, so this one names the journal too.
    if (file.samplesUsed === 0) say(`Keeping the samples in ${journalFlag}`);
    else say(`Going on from the ${count(file.samplesUsed)} samples in ${file.name}`);

    // They are given now, before the samples are paid for, and again with the result.
    const warnings = sampler.warnings(request);
    terminal.stderr.write(warningLines(warnings, flags));

    progress = new Progress(terminal.stderr, request, file.samplesUsed + samplesAtStart(request));
    try {
      const result = await interruptibly((signal) =>
        runJournalled(sampler.origin, file, progress, signal).finally(() => progress.close()),
      );
      const warned = mapOutputs(result, (one: EveryResult) =>
        sampler.withAdvice({ ...one, warnings: [...warnings, ...one.warnings] }),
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
}

async function readSettings(
  { start: _, ...values }: Values,
  oracle: object | undefined,
  start: string | undefined,
  terminal: Terminal,
): Promise<Settings> {
  const fields = { ...partition(values, settingsSchema.shape)[0], ...readGoal(values), ...(oracle && { oracle }) };
  const schema = oracle ? requestSchema : settingsSchema;
  const settings: Settings = validate(schema, fields);
  const options = validate(startTableSchema, values);
  const named = { variables: variablesOf(settings), outputs: outputsOf(settings) };
  if (start !== undefined)
    return validate(schema, { ...fields, start: readStartTable(await readInput(start, terminal), options, named) });
  const [stray] = Object.keys(options);
  if (stray) throw invalidField(`/${stray}`, "says how to read the table of `start`, and there is none");
  return settings;
}
