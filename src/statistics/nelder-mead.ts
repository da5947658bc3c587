export interface Vertex {
  point: number[];
  value: number;
}

/**
 * Climbs from `start` by the simplex method of Nelder and Mead, in coordinates where 1 is a sensible first step.
 * It stops when the simplex's values are within `tolerance`, or when `goOn` says so.
 */
export function maximise(
  objective: (point: number[]) => number,
  start: number[],
  tolerance: number,
  goOn: () => boolean,
): Vertex {
  const vertex = (point: number[]): Vertex => ({ point, value: objective(point) });
  const size = start.length;
  const simplex = [vertex(start)];
  for (let axis = 0; axis < size; axis++) {
    // Each step starts from the best point yet, so building the simplex already climbs.
    const best = simplex.reduce((a, b) => (b.value > a.value ? b : a));
    simplex.push(vertex(best.point.with(axis, best.point[axis] + 1)));
  }

  for (;;) {
    simplex.sort((a, b) => b.value - a.value);
    const [best, worst] = [simplex[0], simplex[size]];
    if (best.value - worst.value < tolerance || !goOn()) return best;
    const centroid = start.map(() => 0);
    for (let k = 0; k < size; k++)
      for (let axis = 0; axis < size; axis++) centroid[axis] += simplex[k].point[axis] / size;
    const along = (step: number): Vertex => vertex(centroid.map((at, axis) => at + step * (at - worst.point[axis])));

    const reflected = along(1);
    if (reflected.value > best.value) {
      const expanded = along(2);
      simplex[size] = expanded.value > reflected.value ? expanded : reflected;
    } else if (reflected.value > simplex[size - 1].value) {
      simplex[size] = reflected;
    } else {
      const contracted = along(reflected.value > worst.value ? 0.5 : -0.5);
      if (contracted.value > Math.max(worst.value, reflected.value)) simplex[size] = contracted;
      else
        for (let k = 1; k <= size; k++)
          simplex[k] = vertex(simplex[k].point.map((at, axis) => (at + best.point[axis]) / 2));
    }
  }
}
