#!/usr/bin/env node
import { describeSettings, readSettings, StartError } from "./service/settings.ts";
import { VERSION } from "./version.ts";

const HELP = `Chebyshev approximation of noisy functions, as a REST service.

Usage:
  heterocheb serve      Start the service
  heterocheb --help     Show this text
  heterocheb --version  Show the version

Settings are environment variables, as in: PORT=8080 heterocheb serve
  ${describeSettings().join("\n  ")}`;

async function main(args: string[]): Promise<void> {
  if (args.length === 0 || args.some((arg) => ["--help", "-h", "help"].includes(arg))) return console.log(HELP);
  if (args.some((arg) => ["--version", "-v"].includes(arg))) return console.log(VERSION);
  if (args.join(" ") !== "serve")
    throw new StartError(
      `"${args.join(" ")}" is not a command. Run "heterocheb serve"; settings are environment variables (see --help).`,
    );
  const settings = readSettings(process.env);
  const { serve } = await import("./service/serve.ts");
  await serve(settings);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error instanceof StartError ? `heterocheb: ${error.message}` : error);
  process.exit(1);
});
