import { closeSync } from "node:fs";
import { isatty } from "node:tty";

/** Asked at the start, since a terminal that has hung up is none. */
const ON_TERMINAL = [0, 1, 2].filter((stream) => isatty(stream));

/**
 * Whether SIGHUP is meant for this process. Node undoes the ignoring of it that `nohup` hands down, so the one trace of
 * `nohup` is that it takes the output off the terminal, and on Linux the input too.
 */
export const ENDS_ON_HANG_UP = ON_TERMINAL.some((stream) => stream > 0 || process.platform === "linux");

export function prepareForHangUp(): void {
  if (!ENDS_ON_HANG_UP) process.on("SIGHUP", () => {});
  // As it exits, Node restores the settings of each terminal that is open, and aborts if that has hung up.
  process.on("exit", () => {
    for (const stream of ON_TERMINAL) if (!isatty(stream)) closeSync(stream);
  });
}
