import type { Language } from "./language.ts";
import { wrap } from "./literals.ts";

const SUM = "coefficients[0] + t * u - v";
/** Python's `exp` raises an error on overflow, so it is given nothing positive. */
const LOGISTIC = "exp((p - abs(p)) / 2) / (1 + exp(-abs(p)))";
const FUNCTIONS = `    if hasattr(x, "ndim"):
        from numpy import exp, log
    else:
        from math import exp, log
`;

export const python: Language = {
  series: ({ name, a, b, coefficients, summary, unit, toY, isScaled }) => `def ${name}(x):
    """${summary}

    x is a number, a list or a NumPy array.
    """
    if isinstance(x, (list, tuple, range)):
        return [${name}(point) for point in x]
${isScaled ? FUNCTIONS : ""}    a, b = ${a}, ${b}
    coefficients = [
${wrap(coefficients, 8)}
    ]
    outside = (x < a) | (x > b)
    if outside.any() if hasattr(outside, "any") else outside:
        raise ValueError(f"x is outside the domain [{a}, {b}]")
    t = ${unit("log")}
    u = v = 0.0
    for c in reversed(coefficients[1:]):
        u, v = c + 2 * t * u - v, u
${isScaled ? `    p = ${SUM}\n    return ${toY("p", "exp", LOGISTIC)}` : `    return ${SUM}`}
`,

  pieces: ({ a, b, breaks, names, sources, summary }) => `${sources.join("\n\n")}

def approximation(x):
    """${summary}

    x is a number, a list or a NumPy array.
    """
    if isinstance(x, (list, tuple, range)):
        return [approximation(point) for point in x]
    a, b = ${a}, ${b}
    breaks = [
${wrap(breaks, 8)}
    ]
    pieces = [
${wrap(names, 8)}
    ]
    outside = (x < a) | (x > b)
    if outside.any() if hasattr(outside, "any") else outside:
        raise ValueError(f"x is outside the domain [{a}, {b}]")
    index = sum(x >= at for at in breaks)
    if getattr(x, "ndim", 0) == 0:
        return pieces[index](x)
    import numpy
    return numpy.piecewise(numpy.asarray(x, float), [index == i for i in range(len(pieces))], pieces)
`,

  surface: ({ variables, degrees, coefficients, indices, summary, toY }) =>
    `def approximation(${variables.map(({ argument }) => argument).join(", ")}):
    """${summary}

    Each argument is a number or a NumPy array. Arrays are broadcast together.
    """
    if any(hasattr(x, "ndim") for x in [${variables.map(({ argument }) => argument).join(", ")}]):
        from numpy import any as anywhere, exp, log
    else:
        from math import exp, log
        anywhere = bool
    coefficients = [
${wrap(coefficients, 8)}
    ]
    indices = [
${wrap(
  indices.map((index) => `[${index.join(", ")}]`),
  8,
)}
    ]
    degrees = [${degrees.join(", ")}]
${variables.map(({ argument, a, b, complaint }) => `    if anywhere((${argument} < ${a}) | (${argument} > ${b})):\n        raise ValueError("${complaint}")`).join("\n")}
    T = [[1.0 + 0.0 * t, t] for t in [
${variables.map(({ unit }) => `        ${unit("log")},`).join("\n")}
    ]]
    for row, degree in zip(T, degrees):
        while len(row) <= degree:
            row.append(2 * row[1] * row[-1] - row[-2])
    p = 0.0
    for term, index in zip(coefficients, indices):
        for row, k in zip(T, index):
            term = term * row[k]
        p = p + term
    return ${toY("p", "exp", LOGISTIC)}
`,
};
