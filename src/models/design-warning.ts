import { basisAt, type Points } from "../math/chebyshev/tensor.ts";
import { difference, inner, norm, rowOf, scaled } from "../math/linear/vectors.ts";
import { countLevels, largest, smallest } from "../math/statistics/arrays.ts";
import { choiceAt } from "../space/choices.ts";
import type { Space } from "../space/space.ts";
import { levelsOf, type Variable } from "../space/variable.ts";
import type { Warning } from "../warnings.ts";
import { probesOf } from "./probes.ts";

/**
 * A design is warned of if a column is within `aliased` of the others' span (as rows rounded to three digits are), or if
 * it spans under `leastSpan` of a domain.
 */
const COVERAGE = { aliased: 0.01, leastSpan: 0.5 };
const REGION_PROBES = 200;

/** A warning if the nodes cannot show each variable's own slope and curvature over the whole region, whatever their values. */
export function designWarning(points: Points, space: Space): Warning[] {
  const { variables } = space;
  const names = (indices: number[]): string => indices.map((j) => variables[j].name).join(", ");
  // What no points of the region could show is no fault of these.
  const region = space.where ? probesOf(space, REGION_PROBES) : undefined;
  const span = (t: Float64Array): number => largest(t) - smallest(t);
  const narrow = [...variables.keys()].filter(
    (j) =>
      span(points[j]) < (region ? span(region[j]) : 2) * COVERAGE.leastSpan &&
      levelsOf(variables[j]) > countLevels(points[j], 3),
  );
  const [own, forced] = [aliasesOf(points, variables), region && aliasesOf(region, variables)];
  const [tied, flat] = own.map((aliased, k) => aliased.filter((j) => !forced?.[k].includes(j)));
  const unseen = variables.flatMap(({ name, choices = [] }, j) => {
    const indices = (t: Float64Array): Float64Array => t.map((at) => choiceAt(at, choices.length));
    const isUnseen = (index: number): boolean =>
      !indices(points[j]).includes(index) && (!region || indices(region[j]).includes(index));
    return choices.filter((_, index) => isUnseen(index)).map((choice) => `${name} = ${JSON.stringify(choice)}`);
  });
  const finding = [
    unseen.length > 0 && `No sample has ${unseen.join(", or ")}. Add some that do`,
    narrow.length > 0 &&
      `The samples fill only part of the box: they span under half of the domain of ${names(narrow)}. Narrow it, or add samples`,
    tied.length > 0 &&
      `The samples fill only part of the box: ${names(tied)} follow from each other, as the parts of a mixture do. Leave one out, or vary them apart`,
    flat.length > 0 &&
      `The design cannot show the curvature along ${names(flat)}. Add samples at which each alone takes a third value`,
  ].find(Boolean);
  return finding ? [{ code: "sparse-data", message: `${finding}. Until then errorBound is only an estimate.` }] : [];
}

/** The variables whose slope, and those whose curvature, the points cannot tell from the others'. */
function aliasesOf(points: Points, variables: readonly Variable[]): [tied: number[], flat: number[]] {
  const all = [...variables.keys()];
  const power = (degree: number) => (j: number) => variables.map((_, i) => (i === j ? degree : 0));
  const columns = basisAt([power(0)(0), ...all.map(power(1)), ...all.map(power(2))], points);
  const [constant, ...slopes] = [0, ...all.map((j) => j + 1)].map((row) => rowOf(columns, row));
  const curved = all.filter((j) => levelsOf(variables[j]) > 2 && !variables[j].choices);
  const curvatures = curved.map((j) => rowOf(columns, 1 + all.length + j));
  return [
    all.filter((j) => isAliased(slopes[j], [constant, ...slopes.toSpliced(j, 1)])),
    curved.filter((_, k) => isAliased(curvatures[k], [constant, ...slopes, ...curvatures.toSpliced(k, 1)])),
  ];
}

/** Whether a vector all but lies in the span of the others, by Gram and Schmidt. */
function isAliased(vector: Float64Array, others: readonly Float64Array[]): boolean {
  const basis: Float64Array[] = [];
  const rest = (own: Float64Array): Float64Array =>
    basis.reduce((left, unit) => difference(left, scaled(unit, inner(left, unit))), own);
  const isLost = (own: Float64Array, left: Float64Array): boolean => norm(left) <= COVERAGE.aliased * norm(own);
  for (const other of others) {
    const left = rest(other);
    if (!isLost(other, left)) basis.push(scaled(left, 1 / norm(left)));
  }
  return isLost(vector, rest(vector));
}
