import { expect, test } from "vitest";
import { LINKS } from "../../../src/math/link.ts";
import { firstGuess, linearise } from "../../../src/models/curve/link/linearise.ts";

const column = (...values: number[]) => Float64Array.from(values);
const count = column(100, 100, 100);
const nodesOf = (mean: Float64Array) => ({ x: column(-1, 0, 1), asked: count, count, mean, squares: column(0, 0, 0) });

test("under a log link the working response is η + (y − f)/f, with the variance σ²/f²", () => {
  const samples = {
    nodes: nodesOf(column(1.5, 2, 3)),
    answers: [],
    timed: false,
    noise: { variance: column(4, 4, 4), dof: count },
  };
  const { working } = linearise(samples, column(1, 2, 4).map(Math.log), LINKS.log, () => expect.unreachable());
  for (const [i, eta] of [0.5, Math.LN2, 2 * Math.LN2 - 0.25].entries())
    expect(working.nodes.mean[i]).toBeCloseTo(eta, 14);
  for (const [i, variance] of [4, 1, 0.25].entries()) expect(working.noise?.variance[i]).toBeCloseTo(variance, 14);
});

test("the first guess averages the logarithms, or pools the means where one is 0", () => {
  expect(firstGuess(nodesOf(column(1, 2, 4)), LINKS.log)[1]).toBeCloseTo(Math.LN2, 14);
  expect(firstGuess(nodesOf(column(3, 0, 6)), LINKS.log)[1]).toBeCloseTo(Math.log(3), 14);
  expect(() => firstGuess(nodesOf(column(0, 0, 0)), LINKS.log)).toThrow("The mean of all samples");
});
