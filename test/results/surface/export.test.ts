import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { evaluate, exportCode, type SurfaceExportRequest } from "../../../src/index.ts";
import { lacks } from "../../support/programs.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { cube, POWER_LAW, randomSurface } from "../../support/surfaces.ts";

const folder = scratchFolder();
afterAll(folder.remove);

function run(file: string, text: string, command: string) {
  writeFileSync(join(folder.path, file), text);
  return execFileSync("sh", ["-c", command], { cwd: folder.path, encoding: "utf8", stdio: "pipe" });
}
const columns = (x: number[][], vector: (items: string) => string) =>
  x[0].map((_, j) => vector(x.map((point) => point[j]).join())).join();

/** Each prints the exported function's values at the points. */
const RUNNERS: [SurfaceExportRequest["format"], needs: string, (code: string, x: number[][]) => string][] = [
  [
    "python",
    "python3 --version",
    (code, x) => run("m.py", `${code}print(*(approximation(*x) for x in ${JSON.stringify(x)}))`, "python3 m.py"),
  ],
  [
    "python",
    "python3 -c 'import numpy'",
    (code, x) =>
      run(
        "m.py",
        `import numpy\n${code}print(*approximation(${columns(x, (items) => `numpy.array([${items}])`)}))`,
        "python3 m.py",
      ),
  ],
  [
    "javascript",
    "true",
    (code, x) => x.map((point) => new Function(`${code}return approximation(${point})`)()).join(" "),
  ],
  [
    "c",
    "cc --version",
    (code, x) => {
      const calls = x.map((point) => `printf("%.17g ", approximation(${point}));`).join("");
      const main = `#include <stdio.h>\n${code}int main(void) {${calls}}\n`;
      return run("m.c", main, "cc -std=c99 -Wall -Wextra -pedantic -Werror m.c -o m -lm && ./m");
    },
  ],
  [
    "r",
    "Rscript --version",
    (code, x) =>
      run("m.R", `${code}cat(sprintf("%.17g", approximation(${columns(x, (items) => `c(${items})`)})))`, "Rscript m.R"),
  ],
  [
    "matlab",
    "octave-cli --version",
    (code, x) =>
      run(
        "approximation.m",
        code,
        `octave-cli -qf --eval 'printf("%.17g ", approximation(${columns(x, (items) => `[${items}]`)}))'`,
      ),
  ],
];

const CASES: [string, Omit<SurfaceExportRequest, "format">, number[][]][] = [
  [
    "log scales",
    POWER_LAW,
    [
      [-1, 10],
      [0.5, 3],
    ],
  ],
  [
    "names that are keywords, macros and locals",
    {
      ...randomSurface([9, 1, 0, 4, 2, 3], 60, 1),
      variables: cube(`if NAN t end p ${"long".repeat(15)}est`, [-3, -1]),
      yScale: "logit",
    },
    [
      [-1, -2, -3, -1.5, -2.5, -1.1],
      [-1.2, -1, -2, -3, -1.7, -2.2],
    ],
  ],
  ["a constant in one variable", { variables: cube("x"), coefficients: [3], indices: [[0]] }, [[0], [1]]],
];

for (const [format, needs, print] of RUNNERS)
  describe.skipIf(lacks("sh", "-c", needs))(`${format} (needs ${needs})`, () => {
    test.each(CASES)("the function agrees with evaluate: %s", (_, result, x) => {
      const printed = print(exportCode({ ...result, format }), x);
      const { y } = evaluate({ ...result, x });
      expect(printed.trim().split(/\s+/).map(Number)).toEqual(y.map((value) => expect.closeTo(value, 12)));
    });

    test("it gives no number outside the box", () => {
      const outside = () => print(exportCode({ ...POWER_LAW, format }), [[0, 11]]);
      if (format === "c") expect(outside()).toMatch(/^-?nan/);
      else expect(outside).toThrow("x_rate is outside the domain [0.1, 10.0]");
    });
  });
