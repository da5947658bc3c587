import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { EXPERIMENTS } from "./experiments.ts";
import type { Experiment } from "./lab.ts";

const DOCS_FOLDER = fileURLToPath(new URL("../docs/images/paper", import.meta.url));
/** A reduced run must not overwrite the figures of the docs. */
const DRAFT_FOLDER = join(tmpdir(), "heterocheb-figures");

const USAGE = `Usage: npm run reproduce -- [experiment ...] [--scale 0.1] [--out FOLDER]

  experiment  ${[...EXPERIMENTS.keys()].join(", ")}; all by default
  --scale     A factor, at most 1, on the numbers of trials and on the largest N
  --out       Where the figures go: docs/images/paper, or a temporary folder at a reduced scale`;

interface Command {
  experiments: [string, Experiment][];
  scale: number;
  folder: string;
}

/** What the arguments ask for. On --help or a mistake, prints the usage and exits. */
export function readCommand(): Command {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { scale: { type: "string" }, out: { type: "string" }, help: { type: "boolean", short: "h" } },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    const scale = Number(values.scale ?? 1);
    if (!(scale > 0 && scale <= 1)) throw new Error(`--scale must be above 0 and at most 1, not "${values.scale}".`);
    const unknown = positionals.find((name) => !EXPERIMENTS.has(name));
    if (unknown !== undefined) throw new Error(`There is no experiment "${unknown}".`);
    return {
      experiments: [...EXPERIMENTS].filter(([name]) => positionals.length === 0 || positionals.includes(name)),
      scale,
      folder: values.out ?? (scale === 1 ? DOCS_FOLDER : DRAFT_FOLDER),
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}
