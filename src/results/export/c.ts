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

  preamble: "#include <math.h>\n\n",
};
