import { byId } from "../dom.ts";
import { figure, figureTo } from "../format.ts";
import { Chart } from "../plots/chart.ts";
import type { Shown } from "../plots/shown.ts";
import type { Caption } from "../plots/spec.ts";
import { validationSpec } from "../plots/validation.ts";
import { entry } from "./headline.ts";

const card = byId("validation");
const chart = new Chart(byId("plot-validation"));

/** How well each node is predicted without it, where the result says so. */
export function showValidation(of: Shown, caption: Caption): void {
  card.hidden = !of.validation;
  if (!of.validation) return;
  const { rmsError, q2 } = of.validation;
  byId("validation-figures").replaceChildren(
    entry("RMS error", figure(rmsError), "of those predictions; it includes the noise"),
    entry(
      "Q²",
      figureTo(q2, Math.max(1e-6, Math.min(0.01, (1 - q2) / 2))),
      "the share of the variance that they explain",
    ),
  );
  chart.draw(validationSpec(of), caption);
}

export function hideValidation(): void {
  card.hidden = true;
}
