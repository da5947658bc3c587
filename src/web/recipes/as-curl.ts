import { curlCommand } from "../curl.ts";
import { notesOnSecrets, oracleTypeOf, type Recipe, type Run } from "./recipe.ts";

export function asCurl(run: Run): Recipe {
  const text = curlCommand(run.service + run.path, run.payload, run.needsKey);
  if (oracleTypeOf(run) !== "ask-tell") return { text, notes: notesOnSecrets(run) };
  return { text, notes: ["It answers with a new job. Take that job’s samples through its /ask and /tell routes."] };
}
