import { apiKey } from "../../api/key.ts";
import type { Request } from "../../api/types.ts";
import { byId } from "../../dom.ts";
import { asCommand } from "../../recipes/as-command.ts";
import { asCurl } from "../../recipes/as-curl.ts";
import { asPython } from "../../recipes/as-python.ts";
import type { Recipe, Run } from "../../recipes/recipe.ts";

const RECIPES: Record<string, (run: Run) => Recipe> = { curl: asCurl, Command: asCommand, Python: asPython };

const choice = byId<HTMLSelectElement>("copy-as");
let shown: Run | undefined;

choice.append(...Object.keys(RECIPES).map((name) => new Option(name)));
choice.addEventListener("change", write);

/** Shows how to repeat a run, in the chosen form and again whenever that changes. */
export function showRecipe(call: Pick<Run, "path" | "payload">, asked: Run["asked"]): void {
  shown = { ...call, asked, service: new URL(".", location.href).href, needsKey: apiKey() !== "" };
  write();
}

export function sampling(request: Request): Run["asked"] {
  return { request };
}

function write(): void {
  if (!shown) return;
  const { text, notes } = RECIPES[choice.value](shown);
  byId("curl").textContent = text;
  byId("curl-note").textContent = notes.join(" ");
  byId("curl-note").hidden = notes.length === 0;
}
