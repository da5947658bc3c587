import { analyze, fit } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";

const random = new Random(1);

function seconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** Prints the time at each size, and how the time for one unit compares with that at the first size. */
function scaling(title: string, sizes: number[], prepare: (size: number) => () => unknown): void {
  console.log(title);
  prepare(sizes[0])();
  let firstRate: number | undefined;
  for (const size of sizes) {
    const time = seconds(prepare(size));
    firstRate ??= time / size;
    const peak = Math.round(process.resourceUsage().maxRSS / 1024);
    console.log(`  ${size}: ${time.toFixed(2)} s, ${(time / size / firstRate).toFixed(2)} of linear, peak ${peak} MB`);
  }
}

/** How the cost of `analyze` grows with the degree, and that of `fit` with the rows. */
export function measureAnswers(): void {
  scaling("analyze, by degree (Tₙ, which has the most roots and extrema)", [1000, 10_000], (degree) => {
    const coefficients = new Float64Array(degree + 1).fill(1, degree);
    return () => analyze({ coefficients, domain: [-1, 1], errorBound: 0.01 });
  });

  scaling("fit, by rows of a CSV file", [100_000, 1_000_000], (rows) => {
    const lines = Array.from({ length: rows }, () => {
      const x = random.uniform();
      return `${x},${Math.sin(10 * x) + x * random.normal()}\n`;
    });
    const file = Buffer.from(`x,y\n${lines.join("")}`);
    return () => fit(file);
  });
}
