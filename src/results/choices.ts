import { indexed, spelt, type Variable } from "../space/variable.ts";

/** The fields of a result that hold points. */
interface Placed {
  variables: readonly Variable[];
  nodes?: { x: readonly (readonly unknown[])[] };
  found?: readonly { x: readonly unknown[]; interval: readonly (readonly unknown[])[] }[];
}

/** With each choice as its string, and an interval of them as the list of those in it. */
export function withChoices<Own extends Placed>(result: Own): Own {
  const { variables } = result;
  return mapPoints(
    result,
    (x) => spelt(x as number[], variables),
    (interval, choices) => {
      const [low, high] = interval as number[];
      return choices.slice(Math.round(low), Math.round(high) + 1);
    },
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
  range: (interval: readonly unknown[], choices: string[]) => unknown[],
): Own {
  const { variables, nodes, found } = result;
  if (!variables.some(({ choices }) => choices)) return result;
  const ranges = (interval: readonly (readonly unknown[])[]): unknown[] =>
    interval.map((own, j) => {
      const choices = variables[j]?.choices;
      return choices ? range(own, choices) : own;
    });
  return {
    ...result,
    ...(nodes && { nodes: { ...nodes, x: nodes.x.map(point) } }),
    ...(found && { found: found.map((one) => ({ ...one, x: point(one.x), interval: ranges(one.interval) })) }),
  };
}
