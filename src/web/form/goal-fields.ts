import type { Request } from "../api/types.ts";
import { byId, element } from "../dom.ts";
import { capitalised } from "../format.ts";
import { numberIn, numbersIn, setValues, textIn } from "./controls.ts";
import { field, input, labelled, select } from "./fields.ts";

type Goal = Request["goal"];

const GOALS = { "": "Whole curve", minimum: "Minimum", maximum: "Maximum", crossing: "Crossing" };

/** The choice of a goal, and the fields that it then needs. `name` starts the ids and the labels. */
export class GoalFields {
  private readonly id: string;
  private readonly level: HTMLElement;
  private readonly tolerance: HTMLElement;

  constructor(name: "goal" | "new goal") {
    const id = name.replace(" ", "-");
    const title = capitalised(name);
    const choice = select(id, GOALS);
    const hint = element("p", "hint", "Stop once x is known to within this. Variables may each have their own.");
    this.id = id;
    this.level = field("/goal/level", ...labelled(`${title} level`, input(`${id}-level`)));
    this.tolerance = field("/goal/tolerance", ...labelled(`${title} tolerance`, input(`${id}-tolerance`, "none")));
    if (name === "goal") this.tolerance.append(hint);
    byId(`${id}-fields`).append(field("/goal", ...labelled(title, choice)), this.level, this.tolerance);
    choice.addEventListener("change", () => this.showWhatApplies());
    this.showWhatApplies();
  }

  read(): Goal {
    const type = textIn(this.id);
    const level = numberIn(`${this.id}-level`, "/goal/level");
    const distances = numbersIn(`${this.id}-tolerance`, "/goal/tolerance");
    return type ? ({ type, level, tolerance: distances?.length === 1 ? distances[0] : distances } as Goal) : undefined;
  }

  fill(goal: Goal): void {
    setValues({
      [this.id]: goal?.type,
      [`${this.id}-level`]: goal?.type === "crossing" ? goal.level : undefined,
      [`${this.id}-tolerance`]: [goal?.tolerance ?? []].flat().join(", "),
    });
    this.showWhatApplies();
  }

  private showWhatApplies(): void {
    const { value } = byId<HTMLSelectElement>(this.id);
    this.level.hidden = value !== "crossing";
    this.tolerance.hidden = value === "";
  }
}
