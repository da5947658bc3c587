interface Optimum {
  point: number[];
  value: number;
}

/** The step with which the curvature along each axis is first measured. */
const PROBE = 0.3;
/** Slopes are measured over this share of the distance at which the function falls by 1/2: long enough to ignore rounding. */
const SLOPE_STEP = 0.3;
const LONGEST_STEP = 3;

const dot = (a: number[], b: number[]): number => a.reduce((total, value, i) => total + value * b[i], 0);

/**
 * Maximises a log density from the origin by the quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno, with
 * slopes from differences. It stops when two steps in a row gain less than `tolerance`, or when `goOn` says so.
 */
export function maximise(
  objective: (point: number[]) => number,
  dimension: number,
  tolerance: number,
  goOn: (steps: number) => boolean,
): Optimum {
  const at = (point: number[]): Optimum => ({ point, value: objective(point) });
  let here = at(Array(dimension).fill(0));
  const rise = (axis: number, step: number): number =>
    objective(here.point.with(axis, here.point[axis] + step)) - here.value;

  const probes = here.point.map((_, axis) => [rise(axis, PROBE), rise(axis, -PROBE)]);
  const curvature = probes.map(([up, down]) => Math.max(0, -(up + down) / PROBE ** 2));
  const reach = curvature.map((value) => 1 / Math.sqrt(Math.max(value, 1)));
  let slope = probes.map(([up, down]) => (up - down) / (2 * PROBE));
  // The inverse of the negated Hessian, as far as it is known.
  let inverse = reach.map((value, i) => reach.map((_, j) => (i === j ? value * value : 0)));

  for (let steps = 1, stalls = 0; ; steps++) {
    const direction = inverse.map((row) => dot(row, slope));
    const along = (length: number): Optimum => at(here.point.map((value, axis) => value + length * direction[axis]));
    const next = searchLine(along, here.value, LONGEST_STEP / Math.max(...direction.map(Math.abs), 1e-9));
    if (next.value <= here.value) return here;
    stalls = next.value - here.value < tolerance ? stalls + 1 : 0;
    const step = next.point.map((value, axis) => value - here.point[axis]);
    here = next;
    if (stalls === 2 || !goOn(steps)) return here;

    const before = slope;
    slope = reach.map(
      (value, axis) =>
        rise(axis, SLOPE_STEP * value) / (SLOPE_STEP * value) + (curvature[axis] * SLOPE_STEP * value) / 2,
    );
    inverse = updated(
      inverse,
      step,
      before.map((value, axis) => value - slope[axis]),
    );
  }
}

/** Shortens the step until it climbs, or else lengthens it for as long as that climbs further. */
function searchLine(along: (length: number) => Optimum, floor: number, longest: number): Optimum {
  let length = Math.min(1, longest);
  let best = along(length);
  if (best.value <= floor) {
    for (let tries = 1; tries <= 4 && best.value <= floor; tries++) best = along(length / 3 ** tries);
    return best;
  }
  for (length *= 2; length <= longest; length *= 2) {
    const further = along(length);
    if (further.value <= best.value) break;
    best = further;
  }
  return best;
}

function updated(inverse: number[][], step: number[], fall: number[]): number[][] {
  const bend = dot(step, fall);
  if (bend <= 0) return inverse;
  const image = inverse.map((row) => dot(row, fall));
  const gain = 1 + dot(fall, image) / bend;
  return inverse.map((row, i) =>
    row.map((value, j) => value + (gain * step[i] * step[j] - image[i] * step[j] - step[i] * image[j]) / bend),
  );
}
