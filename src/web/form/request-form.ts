import type { listPresets, listSurfacePresets } from "../../oracles/synthetic/presets.ts";
import type { Method } from "../../results/types.ts";
import { byId, element } from "../dom.ts";
import { METHODS } from "../methods.ts";
import { control, setValues } from "./controls.ts";
import { GoalFields } from "./goal-fields.ts";
import { dropOwnVariables, hasVariables, setOwnVariables } from "./variable-rows.ts";

type Source = "preset" | "formulas" | "url" | "table" | "bench";
export type AnyPreset = ReturnType<typeof listPresets | typeof listSurfacePresets>[number];

const VERBS: Partial<Record<Source, string>> = { table: "Fit", bench: "Start" };
/** A day's work, where a person takes each sample. */
const BENCH_BUDGET = "60";

export const requestForm = byId<HTMLFormElement>("request");
export const goalFields = new GoalFields("goal");
const sources = requestForm.elements.namedItem("source") as RadioNodeList;
let presets: AnyPreset[] = [];

export function chosenSource(): Source {
  return sources.value as Source;
}

export function chooseSource(source: Source): void {
  sources.value = source;
  showWhatApplies();
}

/** A preset and a table bring their own domain, which one typed for another function must not override. */
export function clearDomain(): void {
  setValues({ from: "", to: "" });
  setOwnVariables(chosenPreset()?.variables);
}

export function presetNamed(name: string | undefined): AnyPreset | undefined {
  return presets.find((preset) => preset.name === name);
}

function chosenPreset(): AnyPreset | undefined {
  return chosenSource() === "preset" ? presetNamed(control("preset").value) : undefined;
}

export function offerPresets(all: AnyPreset[], first: AnyPreset["name"]): void {
  if (presets.length > 0) return;
  presets = all;
  const group = (label: string, members: AnyPreset[]): HTMLElement => {
    const options = members.map(({ name }) => new Option(name, name, name === first, name === first));
    return Object.assign(element("optgroup", "", ...options), { label });
  };
  const [curves, surfaces] = [all.filter(({ domain }) => domain), all.filter(({ variables }) => variables)];
  byId("preset").replaceChildren(group("One variable", curves), group("Several variables", surfaces));
  showWhatApplies();
}

/** The domain that an empty field stands for. A table's is known only once it is read. */
export function defaultDomain(): [number, number] | undefined {
  return chosenSource() === "table" ? undefined : (chosenPreset()?.domain ?? [-1, 1]);
}

export function setUpRequestForm(): void {
  byId("method").append(...Object.entries(METHODS).map(([method, { name }]) => new Option(name, method)));
  requestForm.addEventListener("change", ({ target }) => {
    const { id, name } = target as HTMLInputElement;
    if (id === "preset" || name === "source") suitSource();
    showWhatApplies();
  });
  byId("to-form").addEventListener("click", () => {
    requestForm.querySelector<HTMLElement>(":checked")?.focus();
    requestForm.scrollIntoView();
  });
  showWhatApplies();
}

function suitSource(): void {
  if (["preset", "table"].includes(chosenSource())) clearDomain();
  else dropOwnVariables();
  const budget = control("budget");
  if ([budget.defaultValue, BENCH_BUDGET].includes(budget.value))
    budget.value = chosenSource() === "bench" ? BENCH_BUDGET : budget.defaultValue;
}

function showWhatApplies(): void {
  const source = chosenSource();
  const method = source === "table" || hasVariables() ? "adaptive" : (control("method").value as Method);
  const choices = { sources: source, methods: method, variables: hasVariables() ? "several" : "one" };
  for (const part of requestForm.querySelectorAll<HTMLElement>("[data-sources], [data-methods], [data-variables]"))
    part.hidden = Object.entries(choices).some(([of, made]) => part.dataset[of]?.split(" ").includes(made) === false);
  const [from, to] = defaultDomain() ?? ["least x", "greatest x"];
  control("from").placeholder = String(from);
  control("to").placeholder = String(to);
  byId("method-description").textContent = METHODS[method].description;
  byId("aims-summary").textContent = source === "table" ? "Scales and pieces" : "Goal, scales and pieces";
  byId("more-summary").textContent = source === "table" ? "More settings" : "Name and more settings";
  byId("run").textContent = VERBS[source] ?? "Run";
  byId("preset-description").replaceChildren(...describePreset(chosenPreset()));
}

function describePreset(preset: AnyPreset | undefined): (Node | string)[] {
  if (!preset) return [];
  return [preset.description, element("br", ""), preset.domain ? "f(x) = " : "f = ", element("code", "", preset.f)];
}
