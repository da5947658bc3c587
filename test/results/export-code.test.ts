import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { chebyshevPoints } from "../../src/math/chebyshev/points.ts";
import { evaluate } from "../../src/results/evaluate.ts";
import { type ExportRequest, exportCode } from "../../src/results/export-code.ts";
import { inLogX, ON_ALL_SCALES, SAWTOOTH } from "../support/forms.ts";
import { interpolate, maxDifference, randomValues } from "../support/numerics.ts";
import { lacks } from "../support/programs.ts";
import { scratchFolder } from "../support/scratch.ts";

const folder = scratchFolder();
afterAll(folder.remove);

function run(files: Record<string, string>, program: string, ...args: string[]) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder.path, name), text);
  return execFileSync(program, args, { cwd: folder.path, encoding: "utf8", stdio: "pipe" });
}
const python = (code: string) => run({ "main.py": code }, "python3", "main.py");

/** Each prints the exported function's values at x, which is a list of numbers separated by commas. */
const runners: {
  format: ExportRequest["format"];
  needs: string[];
  /** For the awkward series, where the program is slow to start. */
  tags?: string[];
  print: (code: string, x: string) => string;
}[] = [
  {
    format: "python",
    needs: ["python3", "--version"],
    print: (code, x) => python(`${code}\nprint(*approximation([${x}]))`),
  },
  {
    format: "python",
    needs: ["python3", "-c", "import numpy"],
    print: (code, x) => python(`import numpy\n${code}\nprint(*approximation(numpy.array([${x}])).tolist())`),
  },
  {
    format: "javascript",
    needs: [process.execPath, "--version"],
    print: (code, x) => new Function(`${code}\nreturn [${x}].map(approximation).join(" ")`)(),
  },
  {
    format: "c",
    needs: ["cc", "--version"],
    print: (code, x) => {
      const main = `#include <stdio.h>\n${code}
        int main(void) {
          const double x[] = {${x}};
          for (size_t i = 0; i < sizeof x / sizeof *x; i++) printf("%.17g ", approximation(x[i]));
        }\n`;
      run(
        { "main.c": main },
        "cc",
        "-std=c99",
        "-Wall",
        "-Wextra",
        "-pedantic",
        "-Werror",
        "main.c",
        "-o",
        "main",
        "-lm",
      );
      return run({}, join(folder.path, "main"));
    },
  },
  {
    format: "r",
    needs: ["Rscript", "--version"],
    tags: ["slow"],
    print: (code, x) => run({ "main.R": `${code}cat(sprintf("%.17g", approximation(c(${x}))))` }, "Rscript", "main.R"),
  },
  {
    format: "matlab",
    needs: ["octave-cli", "--version"],
    tags: ["slow"],
    print: (code, x) =>
      run({ "approximation.m": code }, "octave-cli", "-qf", "--eval", `printf("%.17g ", approximation([${x}]))`),
  },
];

const cases = {
  "an awkward domain": interpolate((x) => 1e5 / (x * x + 1), 16, [283.72074879785936, 335.0101119042838]),
  "degree 0": { coefficients: [3], domain: [-1, 1] },
  "whole numbers only": { coefficients: [1, -2, 1e20], domain: [-7, -4] },
  "extreme scales": { coefficients: [1e-300, -2.5e-301], domain: [1e200, 3e200] },
  "5,000 coefficients": { coefficients: [...randomValues(5000, 1).map((c, k) => c / (1 + k * k))], domain: [0, 3] },
} as Record<string, ReturnType<typeof interpolate>>;

const otherForms: [string, Omit<ExportRequest, "format">, number[]][] = [
  ["log scales", { ...inLogX((x) => Math.sin(Math.log(x)), 20, [1e-3, 1e3]), yScale: "log" }, [1e-3, 0.2, 1e3]],
  ["a logit beyond what exp holds", { coefficients: [0, 900], domain: [-1, 1], yScale: "logit" }, [-1, 0.001, 1]],
  ["pieces", SAWTOOTH, [2, 0, 1, 0.999]],
  ["pieces on scales, of which one gets no x", ON_ALL_SCALES, [1, 3, 1e3]],
];

function expectValues(printed: string, series: Omit<ExportRequest, "format">, x: number[], tolerance: number) {
  const { y } = evaluate({ ...series, x });
  const difference = maxDifference(printed.trim().split(/\s+/).map(Number), y);
  expect(difference / Math.max(...y.map(Math.abs))).toBeLessThan(tolerance);
}

for (const { format, needs, tags = [], print } of runners)
  describe.skipIf(lacks(needs[0], ...needs.slice(1)))(`${format} (needs ${needs.join(" ")})`, () => {
    test.each(Object.entries(cases))("the function agrees with evaluate: %s", { tags }, (_, series) => {
      const x = [...chebyshevPoints(7, series.domain)];
      expectValues(print(exportCode({ ...series, format }), x.join(",")), series, x, 1e-15);
    });

    test.each(otherForms)("the function agrees with evaluate: %s", (_, result, x) => {
      expectValues(print(exportCode({ ...result, format }), x.join(",")), result, x, 1e-14);
    });

    test("pieces give no number outside the domain", () => {
      const outside = () => print(exportCode({ ...SAWTOOTH, format }), "2.5");
      if (format === "c") expect(outside()).toMatch(/^-?nan/);
      else expect(outside).toThrow("is outside the domain [0.0, 2.0]");
    });

    test("the function gives no number outside the domain", () => {
      const outside = () => print(exportCode({ ...cases["degree 0"], format }), "0,1.5");
      if (format === "c") expect(outside()).toMatch(/^3 -?nan/);
      else expect(outside).toThrow("is outside the domain [-1");
    });

    test("the source has every digit, on short lines", () => {
      const series = cases["5,000 coefficients"];
      const code = exportCode({ ...series, format });
      const numbers = new Set(code.match(/-?\d[\d.e+-]*/g)?.map(Number));
      expect(series.coefficients.filter((c) => !numbers.has(c))).toEqual([]);
      expect(code.split("\n").filter((line) => line.length > 100)).toEqual([]);
    });
  });

test.skipIf(lacks("python3", "-c", "import numpy"))(
  "numpy's Chebyshev agrees with evaluate (needs numpy)",
  { tags: "slow" },
  () => {
    for (const series of Object.values(cases)) {
      const x = [...chebyshevPoints(7, series.domain)];
      const p = `numpy.polynomial.Chebyshev(numpy.array([${series.coefficients}], float), [${series.domain}])`;
      expectValues(python(`import numpy\nprint(*${p}(numpy.array([${x}])).tolist())`), series, x, 1e-11);
    }
  },
);
