import type { RunResult } from "../../results/result.ts";
import type { Method } from "../../results/types.ts";
import type { Problem } from "../api/types.ts";
import { element, prose } from "../dom.ts";
import { METHODS } from "../methods.ts";
import { Chart } from "../plots/chart.ts";
import type { Curves } from "../plots/curves.ts";
import { extremesOf } from "../plots/marks.ts";
import type { ChartSpec } from "../plots/spec.ts";
import { curveSpec, errorSpec } from "../plots/specs.ts";
import { boundText, keyFigures } from "./headline.ts";
import { warningTitle } from "./notices.ts";

/** One method's card in a comparison. */
export class Contender {
  readonly method: Method;
  result: RunResult | undefined;
  private readonly card: HTMLElement;
  private readonly state = element("p", "hint", "Waiting…");
  private readonly figure = element("figure", "");
  private readonly chart = new Chart(this.figure);
  private spec: ChartSpec | undefined;

  constructor(method: Method, parent: HTMLElement) {
    const { name, description } = METHODS[method];
    const header = element("header", "", element("h3", "", name), element("p", "hint", description));
    this.method = method;
    this.card = parent.appendChild(element("article", "card", header, this.state));
  }

  say(text: string): void {
    this.state.textContent = text;
  }

  /** The plot is of the error where f is known, and of the curve where it is not. */
  finish(result: RunResult, curves: Curves): void {
    this.result = result;
    this.spec = curves.truth ? errorSpec(curves) : curveSpec({ ...curves, nodes: undefined });
    const warnings = result.warnings.map((warning) =>
      element(
        "details",
        "warning",
        element("summary", "", warningTitle(warning)),
        element("p", "hint", ...prose(warning.message)),
      ),
    );
    this.state.replaceWith(element("dl", "headline", ...keyFigures(result)), this.figure, ...warnings);
  }

  fail({ detail, errors }: Problem): void {
    const reason = errors?.map(({ pointer, detail }) => `\`${pointer.slice(1)}\` ${detail}.`).join(" ") ?? detail;
    this.state.replaceWith(element("p", "notice warning", ...prose(reason)));
  }

  /** For a card that still waits when the comparison ends. */
  giveUp(): void {
    this.say("No result: the comparison stopped.");
  }

  /** The least and the greatest value in the plot. */
  reach(): number[] {
    return extremesOf(this.spec?.layers.flatMap(({ rows }) => rows) ?? []);
  }

  draw(reach: number[]): void {
    if (!this.spec || !this.result) return;
    const caption = { subject: METHODS[this.method].name, bound: boundText(this.result) };
    this.chart.draw({ ...this.spec, reach, group: "comparison" }, caption);
  }

  praise(text: string): void {
    this.card.classList.add("best");
    this.card.querySelector("header")?.prepend(element("span", "status succeeded", text));
  }

  remove(): void {
    this.chart.clear();
    this.card.remove();
  }
}
