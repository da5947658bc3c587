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
};
