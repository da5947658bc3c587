import { element } from "../dom.ts";

/** The first text heads the row. Each word has a span, so that a date is not broken at its hyphens. */
export function tableRow([heading, ...cells]: string[]): HTMLElement {
  const words = (text: string): (Node | string)[] =>
    text.split(/( )/).map((word) => (word === " " ? word : element("span", "word", word)));
  return element("tr", "", element("th", "", heading), ...cells.map((text) => element("td", "", ...words(text))));
}
