import type { Goal } from "../../results/found.ts";
import { byId } from "../dom.ts";

/* The stage shows one of a result's outputs at a time. */

const choice = byId<HTMLSelectElement>("output");
const field = byId("output-field");

/** The goal's output comes first. Without names there is no choice to make. */
export function listOutputs(names: readonly string[] = [], goal?: Pick<Goal, "output">): void {
  const ordered = names.toSorted((one, other) => Number(other === goal?.output) - Number(one === goal?.output));
  choice.replaceChildren(...ordered.map((name) => new Option(name, name)));
  field.hidden = names.length === 0;
  holdOutput();
}

/** Keeps the choice as it is, until there is more to show. */
export function holdOutput(): void {
  choice.disabled = true;
}

/** Shows the chosen output, and again whenever the choice changes. A job's next estimate keeps the user's choice. */
export function followOutput(
  names: string[],
  goal: Goal | undefined,
  show: (name: string) => Promise<void>,
): Promise<void> {
  if (field.hidden) listOutputs(names, goal);
  choice.onchange = (): Promise<void> => show(choice.value);
  choice.disabled = false;
  return show(choice.value);
}
