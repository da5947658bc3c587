import type { listOutputsPresets, listPresets, listSurfacePresets } from "../../oracles/synthetic/presets.ts";
import type { Method } from "../../results/types.ts";
import { byId, element } from "../dom.ts";
import { METHODS } from "../methods.ts";
import { control, setValues } from "./controls.ts";
import { BLANK, type Draft, showDraft, typedDraft } from "./drafts.ts";
import { GoalFields } from "./goal-fields.ts";
import { fillOutputs, hasOutputs } from "./output-rows.ts";
import { hasVariables, setOwnVariables } from "./variable-rows.ts";

type Source = "preset" | "formulas" | "url" | "table" | "bench";
export type AnyPreset = ReturnType<typeof listPresets | typeof listSurfacePresets | typeof listOutputsPresets>[number];

const VERBS: Partial<Record<Source, string>> = { table: "Fit", bench: "Start" };
/** A day's work, where a person takes each sample. */
const BENCH_BUDGET = "60";

export const requestForm = byId<HTMLFormElement>("request");
export const goalFields = new GoalFields("goal");
const sources = requestForm.elements.namedItem("source") as RadioNodeList;
let presets: AnyPreset[] = [];
/** What was typed for the sources that are not on show. Formulas, a URL and a bench share one, the user's own. */
const drafts = new Map<string, Draft>();
let draftShown = "preset";

export function chosenSource(): Source {
  return sources.value as Source;
}

export function chooseSource(source: Source): void {
  sources.value = source;
  swapDrafts();
  showWhatApplies();
}

function swapDrafts(): void {
  const wanted = ["preset", "table"].includes(chosenSource()) ? chosenSource() : "own";
  if (wanted === draftShown) return;
  drafts.set(draftShown, typedDraft());
  draftShown = wanted;
  showDraft(drafts.get(wanted) ?? BLANK);
}

/** A preset and a table's columns bring their own region, which one typed for others must not override. */
export function clearDomain(): void {
  setValues({ from: "", to: "", where: "" });
  const preset = chosenPreset();
  setOwnVariables(preset?.variables);
  fillOutputs({ oracle: { type: "synthetic", preset: preset?.name }, outputs: preset?.outputs });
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
  const kindOf = ({ domain, outputs }: AnyPreset): string =>
    outputs ? "Several outputs" : domain ? "One variable" : "Several variables";
  const group = (label: string): HTMLElement => {
    const members = all.filter((preset) => kindOf(preset) === label);
    const options = members.map(({ name }) => new Option(name, name, name === first, name === first));
    return Object.assign(element("optgroup", "", ...options), { label });
  };
  byId("preset").replaceChildren(...Array.from(new Set(all.map(kindOf)), group));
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
    if (id === "preset") clearDomain();
    if (name === "source") suitSource();
    showWhatApplies();
  });
  byId("to-form").addEventListener("click", () => {
    requestForm.querySelector<HTMLElement>(":checked")?.focus();
    requestForm.scrollIntoView();
  });
  showWhatApplies();
}

function suitSource(): void {
  swapDrafts();
  const budget = control("budget");
  if ([budget.defaultValue, BENCH_BUDGET].includes(budget.value))
    budget.value = chosenSource() === "bench" ? BENCH_BUDGET : budget.defaultValue;
}

function showWhatApplies(): void {
  const source = chosenSource();
  const isOneCurve = source !== "table" && !hasVariables() && !hasOutputs();
  const method = isOneCurve ? (control("method").value as Method) : "adaptive";
  const [variables, outputs] = [hasVariables(), hasOutputs()].map((has) => (has ? "several" : "one"));
  const choices = Object.entries({ sources: source, methods: method, variables, outputs });
  const conditional = [...choices.map(([of]) => `[data-${of}]`), "[data-when]"].join();
  for (const part of requestForm.querySelectorAll<HTMLElement>(conditional)) {
    const [id, values] = part.dataset.when?.split("=") ?? [];
    const isRuledOut = choices.some(([of, made]) => part.dataset[of]?.split(" ").includes(made) === false);
    part.hidden = isRuledOut || (id !== undefined && !values.split(",").includes(control(id).value));
  }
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
  const names = preset.outputs?.map(({ name }) => name) ?? [preset.domain ? "f(x)" : "f"];
  const formulas = [preset.f].flat().flatMap((f, k) => [element("br", ""), `${names[k]} = `, element("code", "", f)]);
  return [preset.description, ...formulas];
}
