/** An x as users meet it: a number, or with `variables` an array in their order, even of one. */
export type Point = number | number[];

/** The same as an oracle gets it, with each choice as its string. */
export type SpeltPoint = number | (number | string)[];

/** Those of a request's `variables`; none where x is a bare number. */
export type Names = readonly string[] | undefined;

export function namesOf({ variables }: { variables?: readonly { name: string }[] }): Names {
  return variables?.map(({ name }) => name);
}

/** Each coordinate with its name. */
export function namedCoordinates(x: SpeltPoint, names: Names = ["x"]): [name: string, value: number | string][] {
  return [x].flat().map((value, j) => [names[j], value]);
}

/** For a message: "x = 0.5", "load = 0.5, rate = 2", or "x = [0.5, 2]" where the names are not at hand. */
export function quotePoint(x: SpeltPoint, names?: Names): string {
  if (!names && Array.isArray(x)) return `x = [${x.join(", ")}]`;
  return namedCoordinates(x, names)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}
