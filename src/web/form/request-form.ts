import type { Method } from "../../sampling/options.ts";
import type { Preset } from "../api/types.ts";
import { byId, element } from "../dom.ts";
import { METHODS } from "../methods.ts";
import { control, setValues } from "./controls.ts";

type Source = "preset" | "formulas" | "url" | "table";

export const requestForm = byId<HTMLFormElement>("request");
const sources = requestForm.elements.namedItem("source") as RadioNodeList;
let presets: Preset[] = [];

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
}

export function presetNamed(name: string | undefined): Preset | undefined {
  return presets.find((preset) => preset.name === name);
}

export function offerPresets(all: Preset[], first: Preset["name"]): void {
  if (presets.length > 0) return;
  presets = all;
  const drawable = all.filter((preset) => !("variables" in preset));
  byId("preset").replaceChildren(...drawable.map(({ name }) => new Option(name, name, false, name === first)));
  showWhatApplies();
}

/** The domain that an empty field stands for. A table's is known only once it is read. */
export function defaultDomain(): [number, number] | undefined {
  if (chosenSource() === "table") return undefined;
  return (chosenSource() === "preset" && presetNamed(control("preset").value)?.domain) || [-1, 1];
}

export function setUpRequestForm(): void {
  byId("method").append(...Object.entries(METHODS).map(([method, { name }]) => new Option(name, method)));
  requestForm.addEventListener("change", ({ target }) => {
    const { id, name, value } = target as HTMLInputElement;
    if (id === "preset" || (name === "source" && (value === "preset" || value === "table"))) clearDomain();
    showWhatApplies();
  });
  showWhatApplies();
}

function showWhatApplies(): void {
  const method = control("method").value as Method;
  for (const part of requestForm.querySelectorAll<HTMLElement>("[data-sources], [data-methods]")) {
    const { sources, methods } = part.dataset;
    part.hidden = !(sources?.split(" ").includes(chosenSource()) ?? methods === method);
  }
  const [from, to] = defaultDomain() ?? ["least x", "greatest x"];
  control("from").placeholder = String(from);
  control("to").placeholder = String(to);
  byId("method-description").textContent = METHODS[method].description;
  byId("run").textContent = chosenSource() === "table" ? "Fit" : "Run";
  byId("preset-description").replaceChildren(...describePreset(presetNamed(control("preset").value)));
}

function describePreset(preset: Preset | undefined): (Node | string)[] {
  return preset ? [preset.description, element("br", ""), "f(x) = ", element("code", "", preset.f)] : [];
}
