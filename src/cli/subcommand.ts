import { Command, CommanderError } from "commander";
import { Failure } from "../failure.ts";
import { VERSION } from "../version.ts";
import { optionsFor, type Shape, type Values } from "./flags.ts";
import type { Terminal } from "./terminal.ts";
import { explain } from "./wording.ts";

export interface Subcommand {
  usage: string;
  /** As commander declares one: `<table>`, or `[command...]` for any number. */
  operand: [name: string, description: string];
  /** Each field becomes a flag. */
  flags: Shape;
  /** Fields of text whose flags may be repeated, which joins their values with commas. */
  joined?: string[];
  example: string;
  /** `values` has the flags that were given, not yet validated. Resolves to an exit code, if that is not 0. */
  action(operands: string[], values: Values, terminal: Terminal): Promise<number | undefined>;
}

/** Parses a subcommand's arguments and carries it out. Resolves to the exit code. */
export async function execute(
  { name, summary, usage, operand, flags, joined, example, action }: Subcommand & { name: string; summary: string },
  args: string[],
  terminal: Terminal,
): Promise<number> {
  const { stdout, stderr } = terminal;
  const parser = new Command(`heterocheb ${name}`)
    .description(`${summary}.`)
    .usage(usage)
    .argument(...operand)
    .addHelpText("after", `\nFor example:\n  heterocheb ${name} ${example}`)
    .showHelpAfterError(`Usage: heterocheb ${name} ${usage}; --help lists the flags.`)
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(text.replace(/^error:/, "heterocheb:")),
    })
    .exitOverride();
  for (const option of optionsFor(flags)) {
    if (joined?.includes(option.attributeName()))
      option.argParser((text, earlier?: string) => (earlier ? `${earlier},${text}` : text));
    parser.addOption(option);
  }
  parser.version(VERSION, "-v, --version", "Show the version.").helpOption("-h, --help", "Show this text.");

  try {
    parser.parse(args, { from: "user" });
    return (await action(parser.args, parser.opts(), terminal)) ?? 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    if (!(error instanceof Failure)) throw error;
    stderr.write(`heterocheb: ${explain(error, flags)}\n`);
    return 1;
  }
}
