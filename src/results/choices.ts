import { indexed, spelt, type Variable } from "../space/variable.ts";

/** The fields of a result that hold points. */
interface Placed {
  variables: readonly Variable[];
  nodes?: { x: readonly (readonly unknown[])[] };
  found?: readonly { x: readonly unknown[]; interval: readonly (readonly unknown[])[]; among?: number[][] }[];
}

/** With each choice as its string, and an interval of them as the list of those in it. */
export function withChoices<Own extends Placed>(result: Own): Own {
  const { variables } = result;
  return mapPoints(
    result,
    (x) => spelt(x as number[], variables),
    ([low, high], choices, among) =>
      choices.filter((_, index) => among?.includes(index) ?? (index >= Number(low) && index <= Number(high))),
  );
}

/** The inverse, for whatever computes or draws. */
export function withIndices<Own extends Placed>(result: Own): Own {
  return mapPoints(
    result,
    (x) => indexed(x, result.variables),
    (interval, choices) => {
      const indices = interval.map((one) => (typeof one === "string" ? choices.indexOf(one) : Number(one)));
      return [Math.min(...indices), Math.max(...indices)];
    },
  );
}

function mapPoints<Own extends Placed>(
  result: Own,
  point: (x: readonly unknown[]) => unknown[],
  range: (interval: readonly unknown[], choices: string[], among?: number[]) => unknown[],
): Own {
  const { variables, nodes, found } = result;
  if (!variables.some(({ choices }) => choices)) return result;
  const ranges = (interval: readonly (readonly unknown[])[], among?: number[][]): unknown[] =>
    interval.map((own, j) => {
      const choices = variables[j]?.choices;
      return choices ? range(own, choices, among?.[j]) : own;
    });
  return {
    ...result,
    ...(nodes && { nodes: { ...nodes, x: nodes.x.map(point) } }),
    ...(found && {
      found: found.map(({ among, ...one }) => ({ ...one, x: point(one.x), interval: ranges(one.interval, among) })),
    }),
  };
}
