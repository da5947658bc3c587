import type { Language } from "./language.ts";
import { wrap } from "./literals.ts";

export const r: Language = {
  series: ({ name, a, b, coefficients, summary, unit, toY }) => `# ${summary} x may be a vector.
${name} <- function(x) {
  a <- ${a}
  b <- ${b}
  coefficients <- c(
${wrap(coefficients, 4)}
  )
  if (any(x < a | x > b, na.rm = TRUE)) stop("x is outside the domain [${a}, ${b}]")
  t <- ${unit("log")}
  u <- v <- 0
  for (coefficient in rev(coefficients[-1])) {
    following <- coefficient + 2 * t * u - v
    v <- u
    u <- following
  }
  ${toY("coefficients[1] + t * u - v", "exp")}
}
`,

  pieces: ({ a, b, breaks, names, sources, summary }) => `${sources.join("\n")}
# ${summary} x may be a vector.
approximation <- function(x) {
  breaks <- c(
${wrap(breaks, 4)}
  )
  pieces <- list(
${wrap(names, 4)}
  )
  if (any(x < ${a} | x > ${b}, na.rm = TRUE)) stop("x is outside the domain [${a}, ${b}]")
  index <- findInterval(x, breaks) + 1
  y <- x + 0
  for (i in seq_along(pieces)) y[which(index == i)] <- pieces[[i]](x[which(index == i)])
  y
}
`,

  surface: ({ variables, degrees, coefficients, indices, summary, toY }) =>
    `# ${summary} Each argument may be a vector.
approximation <- function(${variables.map(({ argument }) => argument).join(", ")}) {
  coefficients <- c(
${wrap(coefficients, 4)}
  )
  indices <- matrix(ncol = ${degrees.length}, byrow = TRUE, c(
${wrap(
  indices.map((index) => index.join(", ")),
  4,
)}
  ))
${variables.map(({ argument, a, b, complaint }) => `  if (any(${argument} < ${a} | ${argument} > ${b}, na.rm = TRUE))\n    stop("${complaint}")`).join("\n")}
  t <- list(
${variables.map(({ unit }) => `    ${unit("log")}`).join(",\n")}
  )
  basis <- lapply(seq_along(t), function(j) {
    row <- list(1 + 0 * t[[j]], t[[j]])
    for (k in seq_len(max(indices[, j]))[-1]) row[[k + 1]] <- 2 * t[[j]] * row[[k]] - row[[k - 1]]
    row
  })
  p <- 0
  for (i in seq_along(coefficients)) {
    term <- coefficients[i]
    for (j in seq_along(t)) term <- term * basis[[j]][[indices[i, j] + 1]]
    p <- p + term
  }
  ${toY("p", "exp")}
}
`,
};
