import { test } from "vitest";
import { sharedSite } from "../support/visit.ts";

const site = sharedSite();

test("a job with several outputs shows the first, then the chosen one, and can be refined", async () => {
  const { field, text, press } = await site.openJob({
    oracle: { type: "synthetic", f: ["3 + x", "700 + x"], sigma: [0.01, 0.01] },
    outputs: [{ name: "wait" }, { name: "cost" }],
    tolerance: { wait: 1e-6, cost: 1e-6 },
    budget: 600,
    seed: 1,
  });
  await text("#code").toMatch(/"coefficients": \[\s*(3\.0|2\.9)/);
  await field("Output").selectOption("cost");
  await text("#code").toMatch(/"coefficients": \[\s*(700\.0|699\.9)/);
  await press("Refine");
  await text("#job-samples").toBe("2,400 of 2,400 samples");
  await text("#trouble").toBe("");
});
