import type { Language } from "./language.ts";
import { wrap } from "./literals.ts";

export const javascript: Language = {
  series: ({ name, a, b, coefficients, summary, unit, toY }) => `/** ${summary} */
function ${name}(x) {
  const a = ${a};
  const b = ${b};
  const coefficients = [
${wrap(coefficients, 4)}
  ];
  if (x < a || x > b) throw new RangeError(\`x = \${x} is outside the domain [\${a}, \${b}]\`);
  const t = ${unit("Math.log")};
  let u = 0;
  let v = 0;
  for (let k = coefficients.length - 1; k > 0; k--) [u, v] = [coefficients[k] + 2 * t * u - v, u];
  return ${toY("coefficients[0] + t * u - v", "Math.exp")};
}
`,

  pieces: ({ a, b, breaks, names, sources, summary }) => `${sources.join("\n")}
/** ${summary} */
function approximation(x) {
  const breaks = [
${wrap(breaks, 4)}
  ];
  const pieces = [
${wrap(names, 4)}
  ];
  if (x < ${a} || x > ${b})
    throw new RangeError(\`x = \${x} is outside the domain [${a}, ${b}]\`);
  return pieces[breaks.filter((at) => x >= at).length](x);
}
`,

  surface: ({ variables, degrees, coefficients, indices, summary, toY }) =>
    `/** ${summary} */
function approximation(${variables.map(({ argument }) => argument).join(", ")}) {
  const coefficients = [
${wrap(coefficients, 4)}
  ];
  const indices = [
${wrap(
  indices.map((index) => `[${index.join(", ")}]`),
  4,
)}
  ];
  const degrees = [${degrees.join(", ")}];
${variables.map(({ argument, a, b, complaint }) => `  if (${argument} < ${a} || ${argument} > ${b})\n    throw new RangeError("${complaint}");`).join("\n")}
  const T = [
${variables.map(({ unit }) => `    [1, ${unit("Math.log")}],`).join("\n")}
  ];
  for (const [j, row] of T.entries())
    for (let k = 2; k <= degrees[j]; k++) row.push(2 * row[1] * row[k - 1] - row[k - 2]);
  let p = 0;
  for (const [i, index] of indices.entries())
    p += index.reduce((term, k, j) => term * T[j][k], coefficients[i]);
  return ${toY("p", "Math.exp")};
}
`,
};
