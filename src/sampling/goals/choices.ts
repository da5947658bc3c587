import type { Answered } from "../../results/found.ts";
import type { Coordinates, Space } from "../../space/space.ts";

/** x with each other choice of each variable in turn. A search that moves by steps would try only the next in the list. */
export function otherChoices(x: Coordinates, space: Space): Coordinates[] {
  return space.variables.flatMap(({ choices = [] }, j) =>
    [...choices.keys()].flatMap((index) => (index === x[j] ? [] : [space.snap(x.with(j, index))])),
  );
}

/** The choices that some points have, if the space has any. */
export function choicesAmong(points: readonly Coordinates[], { variables }: Space): Pick<Answered, "among"> {
  if (!variables.some(({ choices }) => choices)) return {};
  return { among: variables.map(({ choices }, j) => (choices ? [...new Set(points.map((x) => x[j]))] : [])) };
}
