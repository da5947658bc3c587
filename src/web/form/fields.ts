import { element } from "../dom.ts";

export function input(id: string, placeholder = ""): HTMLInputElement {
  return Object.assign(element("input", ""), { id, placeholder });
}

/** `choices` maps each value to its text. */
export function select(id: string, choices: Record<string, string>): HTMLSelectElement {
  const options = Object.entries(choices).map(([value, text]) => new Option(text, value));
  return Object.assign(element("select", "", ...options), { id });
}

export function button(className: string, text: string, act: () => void): HTMLButtonElement {
  const made = Object.assign(element("button", className, text), { type: "button" as const });
  made.addEventListener("click", act);
  return made;
}

/** What shows the messages about these parts of a request. */
export function field(pointers: string, ...children: (Node | string)[]): HTMLElement {
  const made = element("div", "field", ...children);
  made.dataset.pointer = pointers;
  return made;
}

export function labelled(text: string, control: HTMLElement): HTMLElement[] {
  return [Object.assign(element("label", "", text), { htmlFor: control.id }), control];
}
