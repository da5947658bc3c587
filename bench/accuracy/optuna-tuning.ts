import { delimiter } from "node:path";
import { CLIENT, pythonWith, runPython } from "../../test/support/python.ts";
import { header, mean, median, row } from "../figures.ts";

/** The error rate of each one's answer on fresh shuffles, or null if that setting fails. */
type Answers = Record<"HeteroCheb" | "Optuna", number | null>;

/** examples/tune_classifier.py beside Optuna, on a third of the seeds. */
export async function measureTuning(allSeeds: number[]): Promise<void> {
  const python = pythonWith("sklearn", "optuna");
  if (!python) throw new Error("This section needs python3-sklearn and python3-optuna.");
  const args = ["bench/accuracy/optuna_tuning.py", ...allSeeds.slice(0, Math.ceil(allSeeds.length / 3)).map(String)];
  const path = [`${CLIENT}/src`, "examples"].join(delimiter);
  const printed = await runPython(python, args, "local", path);
  const runs = printed
    .trim()
    .split("\n")
    .map((line): Answers => JSON.parse(line));

  header(
    "Tool",
    "Mean error rate",
    "Standard error",
    "Median",
    "Worst",
    "Answers that fail",
    `Better, of ${runs.length}`,
  );
  for (const [tool, rival] of [
    ["HeteroCheb", "Optuna"],
    ["Optuna", "HeteroCheb"],
  ] as const) {
    const rates = runs.map((run) => run[tool]).filter((rate) => rate !== null);
    const centre = mean(rates);
    const standardError = Math.sqrt(mean(rates.map((rate) => (rate - centre) ** 2)) / (rates.length - 1));
    const figures = [centre, standardError, median(rates), Math.max(...rates)].map((figure) => figure.toFixed(4));
    const wins = runs.filter((run) => (run[tool] ?? 1) < (run[rival] ?? 1));
    row(tool, ...figures, runs.length - rates.length, wins.length);
  }
}
