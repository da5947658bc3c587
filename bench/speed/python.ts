import { pythonWith, runPython } from "../../test/support/python.ts";
import { atLeast } from "../figures.ts";
import { startBuilt } from "../service/harness.ts";

const SCRIPT = `
import heterocheb, numpy, time
f = lambda x, seed: numpy.sin(3 * x) + numpy.random.default_rng(seed).normal(0, 0.1, len(x))
heterocheb.approximate(f, vectorized=True, budget=1000)
start = time.perf_counter()
result = heterocheb.approximate(f, vectorized=True, budget=200_000)
print(result.samples_used / (time.perf_counter() - start))`;

/** A vectorised function that costs nothing, through the Python client and the built service. */
export async function measurePython(): Promise<void> {
  const python = pythonWith("numpy");
  if (!python) throw new Error("This section needs python3 with numpy.");
  const service = await startBuilt({});
  const rate = await runPython(python, ["-c", SCRIPT], service.url).finally(() => service.stop());
  atLeast("samples a second", Number(rate), 20_000);
}
