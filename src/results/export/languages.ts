import { type Literals, wrap } from "./literals.ts";

/** Each is Clenshaw's recurrence with the operations of `valueAt` in the same order, and so with the same rounding. */
export const languages = {
  python: ({ a, b, coefficients, summary }: Literals): string => `def approximation(x):
    """${summary}

    x is a number, a list or a NumPy array.
    """
    if isinstance(x, (list, tuple, range)):
        return [approximation(point) for point in x]
    a, b = ${a}, ${b}
    coefficients = [
${wrap(coefficients, 8)}
    ]
    outside = (x < a) | (x > b)
    if outside.any() if hasattr(outside, "any") else outside:
        raise ValueError(f"x is outside the domain [{a}, {b}]")
    t = ((x - a) - (b - x)) / (b - a)
    u = v = 0.0
    for c in reversed(coefficients[1:]):
        u, v = c + 2 * t * u - v, u
    return coefficients[0] + t * u - v
`,

  javascript: ({ a, b, coefficients, summary }: Literals): string => `/** ${summary} */
function approximation(x) {
  const a = ${a};
  const b = ${b};
  const coefficients = [
${wrap(coefficients, 4)}
  ];
  if (x < a || x > b) throw new RangeError(\`x = \${x} is outside the domain [\${a}, \${b}]\`);
  const t = ((x - a) - (b - x)) / (b - a);
  let u = 0;
  let v = 0;
  for (let k = coefficients.length - 1; k > 0; k--) [u, v] = [coefficients[k] + 2 * t * u - v, u];
  return coefficients[0] + t * u - v;
}
`,

  c: ({ a, b, coefficients, summary }: Literals): string => `#include <math.h>

/* ${summary} NAN outside that domain. */
double approximation(double x)
{
    static const double a = ${a}, b = ${b};
    static const double coefficients[] = {
${wrap(coefficients, 8)}
    };
    if (x < a || x > b) return NAN;
    const double t = ((x - a) - (b - x)) / (b - a);
    double u = 0.0, v = 0.0;
    for (long k = ${coefficients.length - 1}; k > 0; k--) {
        const double next = coefficients[k] + 2.0 * t * u - v;
        v = u;
        u = next;
    }
    return coefficients[0] + t * u - v;
}
`,

  r: ({ a, b, coefficients, summary }: Literals): string => `# ${summary} x may be a vector.
approximation <- function(x) {
  a <- ${a}
  b <- ${b}
  coefficients <- c(
${wrap(coefficients, 4)}
  )
  if (any(x < a | x > b, na.rm = TRUE)) stop("x is outside the domain [${a}, ${b}]")
  t <- ((x - a) - (b - x)) / (b - a)
  u <- v <- 0
  for (coefficient in rev(coefficients[-1])) {
    following <- coefficient + 2 * t * u - v
    v <- u
    u <- following
  }
  coefficients[1] + t * u - v
}
`,

  matlab: ({ a, b, coefficients, summary }: Literals): string => `function y = approximation(x)
% ${summary}
% x may be an array. Save this as approximation.m.
    a = ${a};
    b = ${b};
    coefficients = [ ...
${wrap(coefficients, 8, " ...")}];
    x = double(x);
    if any(x(:) < a | x(:) > b)
        error('approximation:domain', 'x is outside the domain [${a}, ${b}]');
    end
    t = ((x - a) - (b - x)) / (b - a);
    u = 0;
    v = 0;
    for k = numel(coefficients):-1:2
        next = coefficients(k) + 2 * t .* u - v;
        v = u;
        u = next;
    end
    y = coefficients(1) + t .* u - v;
end
`,
};
