#!/usr/bin/env node
import { prepareForHangUp } from "./cli/hang-up.ts";
import { main } from "./cli/main.ts";

prepareForHangUp();

// The work is worth more than its messages, so it goes on when they have no reader or no room.
process.stderr.on("error", () => {});
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no error.
  if (error.code === "EPIPE") return;
  process.stderr.write(`heterocheb: Cannot write to standard output (${error.message}).\n`);
  process.exitCode = 1;
});

const exitCode = await main(process.argv.slice(2), process);
process.exitCode ||= exitCode;
