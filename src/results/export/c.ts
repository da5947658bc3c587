import type { Language } from "./language.ts";
import { wrap } from "./literals.ts";

export const c: Language = {
  series: ({ name, a, b, coefficients, summary, unit, toY, isPiece }) => `/* ${summary} NAN outside that domain. */
${isPiece ? "static " : ""}double ${name}(double x)
{
    static const double a = ${a}, b = ${b};
    static const double coefficients[] = {
${wrap(coefficients, 8)}
    };
    if (x < a || x > b) return NAN;
    const double t = ${unit("log")};
    double u = 0.0, v = 0.0;
    for (long k = ${coefficients.length - 1}; k > 0; k--) {
        const double next = coefficients[k] + 2.0 * t * u - v;
        v = u;
        u = next;
    }
    return ${toY("coefficients[0] + t * u - v", "exp")};
}
`,

  pieces: ({ breaks, names, sources, summary }) => `${sources.join("\n")}
/* ${summary} NAN outside that domain. */
double approximation(double x)
{
${breaks.map((at, i) => `    if (x < ${at}) return ${names[i]}(x);`).join("\n")}
    return ${names.at(-1)}(x);
}
`,

  surface: ({ variables, degrees, coefficients, indices, summary, toY }) =>
    `/* ${summary} NAN outside its domain. */
double approximation(${variables.map(({ argument }) => `double ${argument}`).join(", ")})
{
    static const double coefficients[] = {
${wrap(coefficients, 8)}
    };
    static const long indices[][${degrees.length}] = {
${wrap(
  indices.map((index) => `{${index.join(", ")}}`),
  8,
)}
    };
    static const long degrees[] = {${degrees.join(", ")}};
${variables.map(({ argument, a, b }) => `    if (${argument} < ${a} || ${argument} > ${b}) return NAN;`).join("\n")}
    const double t[] = {
${variables.map(({ unit }) => `        ${unit("log")}`).join(",\n")}
    };
    double T[${degrees.length}][${Math.max(1, ...degrees) + 1}], p = 0.0;
    for (int j = 0; j < ${degrees.length}; j++) {
        T[j][0] = 1.0;
        T[j][1] = t[j];
        for (long k = 2; k <= degrees[j]; k++) T[j][k] = 2.0 * t[j] * T[j][k - 1] - T[j][k - 2];
    }
    for (long i = 0; i < ${coefficients.length}; i++) {
        double term = coefficients[i];
        for (int j = 0; j < ${degrees.length}; j++) term *= T[j][indices[i][j]];
        p += term;
    }
    return ${toY("p", "exp")};
}
`,

  preamble: "#include <math.h>\n\n",
};
