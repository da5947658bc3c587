import { element } from "../dom.ts";

/** The first text heads the row. */
export function tableRow([heading, ...cells]: string[]): HTMLElement {
  return element("tr", "", element("th", "", heading), ...cells.map((text) => element("td", "", text)));
}
