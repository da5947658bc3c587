import { withLabels } from "./labels.ts";

/** An element of index.html, or of a file in parts/. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element "${id}"`);
  return found as Kind;
}

/** A new element. A string among its children is text, whatever it holds. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** A message of the service, with the form's labels for its `names`, and any others set as code. */
export function prose(text: string): (Node | string)[] {
  return withLabels(text)
    .split(/`([\w-]+)`/)
    .map((part, i) => (i % 2 === 1 ? element("code", "", part) : part));
}

export function onSubmit(form: HTMLElement, act: () => void): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
}

/** The first text heads the row. Each word has a span, so that a date is not broken at its hyphens. */
export function tableRow([heading, ...cells]: string[]): HTMLElement {
  const words = (text: string): (Node | string)[] =>
    text.split(/( )/).map((word) => (word === " " ? word : element("span", "word", word)));
  return element("tr", "", element("th", "", heading), ...cells.map((text) => element("td", "", ...words(text))));
}
