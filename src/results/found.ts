/** How far an answer's interval may reach from its x: one distance, or one for each variable. */
type Tolerance = number | number[];

export type Goal = ({ type: "crossing"; level: number } | { type: "minimum" | "maximum" }) & {
  tolerance?: Tolerance;
  /** The first by default. */
  output?: string;
  constraints?: Constraint[];
};

/** Limits on the mean of an output. */
export interface Constraint {
  output: string;
  min?: number;
  max?: number;
}

export type Interval = [low: number, high: number];

/** A crossing, or a place that may be the optimum. With `variables`, x and the interval have an entry for each. */
export interface Found<X extends number | number[] = number> {
  x: X;
  interval: X extends number ? Interval : Interval[];
  /** f at x, and an interval that holds it. */
  y: number;
  yInterval: Interval;
  /** For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With constraints: whether x surely meets them. */
  certain?: boolean;
  /** With constraints: each of their outputs at x. */
  outputs?: Record<string, { y: number; yInterval: Interval }>;
}

/** An answer as a search leaves it. A range cannot say which choices may be best, so `among` lists their indices for each variable. */
export type Answered = Found<number[]> & { among?: number[][] };

/** As a result in one variable states it. */
export function onALine({ x: [x], interval: [interval], ...rest }: Found<number[]>): Found {
  return { x, interval, ...rest };
}

/** The inverse of `onALine`. */
export function inABox({ x, interval, ...rest }: Found): Found<number[]> {
  return { x: [x], interval: [interval], ...rest };
}
