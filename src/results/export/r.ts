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
};
