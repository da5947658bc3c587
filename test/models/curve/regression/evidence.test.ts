import fc from "fast-check";
import { expect, test } from "vitest";
import { chebyshevPoints } from "../../../../src/math/chebyshev/points.ts";
import { factorise, solveLower } from "../../../../src/math/linear/cholesky.ts";
import { Evidence } from "../../../../src/models/curve/regression/evidence.ts";
import { featureBasis, featureVariance } from "../../../../src/models/curve/regression/features.ts";
import { type Prior, priorVariance, termCount } from "../../../../src/models/curve/regression/prior.ts";
import { applyWarp } from "../../../../src/models/curve/regression/warp.ts";
import { randomValues } from "../../../support/numerics.ts";

const model: Prior = {
  spectrum: { level: -1, scale: 2, sharpness: 1.3 },
  warp: { foci: [{ angle: 1, depth: 0.2, strength: 2 }], evenness: 0.5 },
  features: [
    { kind: "bump", centre: 0.3, width: 0.1, level: -2 },
    { kind: "kink", centre: -0.4, width: 0.05, level: 0 },
    { kind: "end", centre: 1, width: 0.02, level: -1, power: 0.5 },
  ],
  nugget: 0,
};

test("the evidence is the Gaussian density of the data under the model's covariance", () => {
  const size = 30;
  const t = randomValues(size, 1).map(Math.tanh).sort();
  const data = { t, y: randomValues(size, 2), variance: randomValues(size, 3).map((z) => 0.05 * Math.exp(z)) };
  const evidence = new Evidence(data);
  const u = applyWarp(model.warp, t);
  const columns = [
    ...Array.from({ length: termCount(model.spectrum, evidence.information) }, (_, k) =>
      u.map((at) => Math.sqrt(priorVariance(model.spectrum, k)) * Math.cos(k * Math.acos(at))),
    ),
    ...model.features.flatMap((feature) =>
      featureBasis(feature, t).map((row, order) =>
        row.map((value) => value * Math.sqrt(featureVariance(feature, order))),
      ),
    ),
  ];
  const entries = new Float64Array(size * size).map((_, at) =>
    columns.reduce((sum, column) => sum + column[Math.floor(at / size)] * column[at % size], 0),
  );
  factorise({ entries, size }, data.variance);
  const whitened = solveLower({ entries, size }, data.y.slice());
  const logDensity = whitened.reduce((sum, z, i) => sum - (z * z) / 2 - Math.log(entries[i * size + i]), 0);
  expect(evidence.of(model)).toBeCloseTo(logDensity, 6);
});

test("every warp rises, and keeps the ends", () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const focus = fc.record({ angle: between(-1, 4), depth: between(1e-3, 1.5), strength: between(0.01, 30) });
  const property = fc.property(fc.array(focus, { maxLength: 4 }), between(0, 0.95), (foci, evenness) => {
    const u = applyWarp({ foci, evenness }, chebyshevPoints(200));
    expect(Math.abs(u[0] + 1) + Math.abs(u[199] - 1)).toBeLessThan(1e-9);
    expect(u.every((value, i) => i === 0 || value > u[i - 1])).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
