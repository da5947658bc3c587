import { VERSION } from "../version.ts";
import type { Subcommand } from "./subcommand.ts";
import type { Terminal } from "./terminal.ts";

/** Each is loaded only when it is called, so that the command starts quickly. */
const SUBCOMMANDS = new Map<string, [summary: string, load: () => Promise<Subcommand>]>([
  ["run", ["Approximate a program, a URL or a formula", async () => (await import("./commands/run.ts")).run]],
  ["fit", ["Fit a table of samples that exist already", async () => (await import("./commands/fit.ts")).fit]],
  ["analyze", ["Find a result's roots, optima and integral", async () => (await import("./commands/use.ts")).analyze]],
  ["evaluate", ["Evaluate a result or its derivatives", async () => (await import("./commands/use.ts")).evaluate]],
  ["slice", ["Fix some of a result's variables", async () => (await import("./commands/use.ts")).slice]],
  ["export", ["Write a result as source code", async () => (await import("./commands/use.ts")).exportCode]],
  ["plot", ["Draw a result as SVG", async () => (await import("./commands/plot.ts")).plot]],
]);

/** Carries out a command line, and resolves to its exit code. */
export async function main(args: string[], terminal: Terminal): Promise<number> {
  const [name, ...rest] = args[0] === "help" && SUBCOMMANDS.has(args[1]) ? [args[1], "--help"] : args;
  const found = SUBCOMMANDS.get(name);
  if (found) {
    const [summary, load] = found;
    const [{ execute }, subcommand] = await Promise.all([import("./subcommand.ts"), load()]);
    return execute({ name, summary, ...subcommand }, rest, terminal);
  }

  if (args.length === 0 || args.some((arg) => ["--help", "-h", "help"].includes(arg))) {
    terminal.stdout.write(await help());
  } else if (args.some((arg) => ["--version", "-v"].includes(arg))) {
    terminal.stdout.write(`${VERSION}\n`);
  } else if (args.join(" ") === "serve") {
    await (await import("./commands/serve.ts")).serve();
  } else {
    const remedy =
      name === "serve"
        ? 'Run "heterocheb serve"; settings are environment variables'
        : `The commands are ${[...SUBCOMMANDS.keys()].join(", ")} and serve`;
    terminal.stderr.write(`heterocheb: "${args.join(" ")}" is not a command. ${remedy} (see --help).\n`);
    return 1;
  }
  return 0;
}

async function help(): Promise<string> {
  const { describeSettings } = await import("../service/settings.ts");
  const usage = [
    ...Array.from(SUBCOMMANDS, ([name, [summary]]) => [name, summary]),
    ["serve", "Start the service"],
    ["--help", "Show this text; after a command, its flags"],
    ["--version", "Show the version"],
  ];
  return `Chebyshev approximation of noisy functions, with an error bound.

Usage:
${usage.map(([name, summary]) => `  heterocheb ${name.padEnd(11)}${summary}`).join("\n")}

For example:
  heterocheb run --domain 0.1,0.9 --budget 5000 -- ./simulate --load {x} --seed {seed}

The service's settings are environment variables, as in: PORT=8080 heterocheb serve
  ${describeSettings().join("\n  ")}
`;
}
