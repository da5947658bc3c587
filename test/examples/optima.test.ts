import { expect, onTestFinished, test } from "vitest";
import { startApp } from "../support/app.ts";
import { pythonWith, runPython } from "../support/python.ts";

test("examples/tune_classifier.py comes close to the best of a whole grid", { tags: "slow" }, async ({ skip }) => {
  const python = pythonWith("sklearn");
  skip(!python && !process.env.CI, "scikit-learn is not installed");
  const app = await startApp();
  onTestFinished(() => app.close());

  const printed = await runPython(python ?? "python3", ["examples/tune_classifier.py"], app.url);
  const [nu, , , least, most, fresh] = Array.from(printed.matchAll(/-?\d[\d.e-]*/g), Number);
  // Runs fail once nu is over twice the smaller share in a pair of classes, and these have 48 and 71 wines.
  expect(nu).toBeLessThan((2 * 48) / (48 + 71));
  // The best of a grid, judged on the same shuffles, and one more mistake among the 178 wines.
  expect(fresh).toBeLessThan(0.0117 + 1 / 178);
  expect(fresh).toBeGreaterThan(least);
  expect(fresh).toBeLessThan(most);
});
