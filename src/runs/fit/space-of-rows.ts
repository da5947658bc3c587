import { invalidField } from "../../failure.ts";
import { largest, smallest } from "../../math/statistics/arrays.ts";
import { variableNameSchema, variablesSchema } from "../../results/variables.ts";
import { givenBreaks, spansBetween } from "../../space/breaks.ts";
import type { Space } from "../../space/space.ts";
import { MAX_CHOICES, type Variable } from "../../space/variable.ts";
import { quote } from "../../tables/options.ts";
import type { Choices } from "../../tables/read-columns.ts";
import { axisObjection } from "../request/axes.ts";
import type { FitSettings } from "./request.ts";

/** Fewer x than this leave nothing to tell noise from shape. Each further variable takes one more. */
const FEWEST_POINTS = 3;

type Settings = Pick<FitSettings, "variables" | "domain" | "xScale" | "yScale" | "degree" | "split">;

/** Those of the variables that were given, or else of the columns. */
export function namesOfRows(width: number, columns: string[] = [], { variables: given }: Settings): string[] {
  if (given && given.length !== width)
    throw invalidField("/variables", `names ${given.length} variables, and each x has ${width} numbers`);
  return (
    given?.map(({ name }) => name) ??
    asNames(
      Array.from({ length: width }, (_, j) => columns[j] ?? ""),
      "x",
    )
  );
}

/** The variables that were given, if they hold the rows. Otherwise each spans its values. */
export function variablesOfRows(
  xs: Float64Array[],
  names: string[],
  settings: Settings,
  choices: Choices = [],
): Variable[] {
  const { variables: given, domain, xScale } = settings;
  return xs.map((x, j) => {
    const words = choices[j];
    if (words) return variableOfWords(words, given?.[j] ?? { name: names[j] });
    const [low, high] = [smallest(x), largest(x)];
    const variable = given?.[j] ?? {
      name: names[j],
      domain: domain ?? [low, high],
      ...(xScale && { scale: xScale }),
    };
    if (low === high && xs.length > 1)
      throw invalidField("/x", `has only the value ${low} for ${variable.name}; leave that variable out`);
    if (!Number.isFinite(high - low)) throw invalidField("/x", "spans more than floating point can hold; rescale it");
    if (low < variable.domain[0] || high > variable.domain[1])
      throw invalidField(
        given ? `/variables/${j}/domain` : "/domain",
        `must hold every ${variable.name}, and the data run from ${low} to ${high}`,
      );
    if (xScale === "log" && low <= 0)
      throw invalidField(
        "/xScale",
        `is "log", which needs x above 0, and the data have x = ${low}; leave out such rows, or \`xScale\``,
      );
    return variable;
  });
}

/** `words` starts with the choices that were given, if any were. */
function variableOfWords(words: string[], { name, choices }: Pick<Variable, "name" | "choices">): Variable {
  if (choices && words.length > choices.length)
    throw invalidField("/x", `has ${quote(words[choices.length])} for ${name}, which is none of its \`choices\``);
  if (words.length < 2 || words.length > MAX_CHOICES)
    throw invalidField(
      "/x",
      `has words for ${name}, such as ${quote(words[0] ?? "")}, which is not a number. As choices they must be 2 to ${MAX_CHOICES} different ones, and there are ${words.length}`,
    );
  const { data, error } = variablesSchema.safeParse([{ name, choices: words }]);
  if (error) throw invalidField("/x", `has a word for ${name} that cannot be a choice: ${error.issues[0].message}`);
  return data[0];
}

/** The names of columns as those of variables or outputs. If any will not do, all are numbered after a letter. */
export function asNames(columns: string[], letter: string): string[] {
  const own = columns.map((name) => name.replace(/\W+/g, "_").replace(/^_|_$/g, ""));
  const areNames = new Set(own).size === own.length && own.every((name) => variableNameSchema.safeParse(name).success);
  return areNames ? own : own.map((_, j) => `${letter}${j + 1}`);
}

/** Refuses nodes that are too few for the fit, or for one of its pieces. */
export function checkNodes(
  x: Float64Array,
  { dimension, domains: [domain], variables }: Space,
  settings: Settings,
): void {
  const { degree, split, yScale = "linear" } = settings;
  const fewest = FEWEST_POINTS + dimension - 1;
  if (dimension > 1) {
    if (x.length >= fewest) return;
    throw invalidField(
      "/x",
      `a fit in ${dimension} variables needs ${fewest} different points, and the data have ${x.length}`,
    );
  }
  if (variables[0].choices && x.length > 1) return;
  refuseTooFew(x.length, degree, "the data have");
  if (degree !== undefined && (yScale !== "linear" || split === "auto"))
    throw invalidField(
      "/degree",
      'asks for plain least squares, which cannot go with `yScale` or with `split` "auto"; use `maxDegree`',
    );
  if (domain[2] !== "log" && !split) return;
  const objection = axisObjection(domain, split);
  if (objection) throw invalidField(`/${objection[0]}`, objection[1]);
  for (const {
    own,
    domain: [a, b],
  } of spansBetween(domain, givenBreaks(split), false)) {
    const points = x.filter((at) => at >= own[0] && at <= own[1]).length;
    refuseTooFew(points, degree, `the piece from ${a} to ${b} has`, "/split");
  }
}

function refuseTooFew(points: number, degree: number | undefined, subject: string, field = "/x"): void {
  const fewest = degree === undefined ? FEWEST_POINTS : Math.max(2, degree + 1);
  if (points >= fewest) return;
  const needs = `${degree === undefined ? "a fit" : `degree ${degree}`} needs ${fewest} different x`;
  throw invalidField(degree ? "/degree" : field, `${needs}, and ${subject} ${points}`);
}
