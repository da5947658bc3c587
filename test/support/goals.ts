import type { Found } from "../../src/index.ts";

type Answered = { found?: Found[] | Found<number[]>[] };

const boxesOf = ({ found = [] }: Answered) =>
  found.map(({ x, interval }) => (Array.isArray(x) ? interval : [interval]) as [number, number][]);

export const placesOf = ({ found = [] }: { found?: Found[] }) => found.map(({ x }) => x);

/** Whether some answer's interval holds the point. */
export const holds = (result: Answered, ...point: number[]) =>
  boxesOf(result).some((box) => box.every(([low, high], j) => low <= point[j] && point[j] <= high));

/** The total length of the intervals, along the first variable. */
export const widthOf = (result: Answered) => boxesOf(result).reduce((total, [[low, high]]) => total + high - low, 0);
