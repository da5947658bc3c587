import { pythonWith, runPython } from "../../test/support/python.ts";
import { atLeast, atMost } from "../figures.ts";

/** The Python package on its own engine. */
export async function measurePython(): Promise<void> {
  const python = pythonWith("numpy", "pandas");
  if (!python) throw new Error("This section needs python3 with numpy and pandas.");
  const { first, later, rate, predict } = JSON.parse(await runPython(python, ["bench/speed/python_speed.py"]));
  atMost("seconds to the first fit of 40 rows", first, 1);
  atMost("a later fit ÷ the first", later / first, 0.5);
  atLeast("vectorised samples a second", rate, 99_000);
  atMost("seconds to predict 100,000 rows from 500 terms", predict, 2);
}
