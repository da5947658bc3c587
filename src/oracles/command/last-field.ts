import { readSample } from "../samples.ts";

/** A run of all that may belong to one number, such as 1.5e-3, 1/3 or 10⁻³, or to one name, such as ngspice-39 or m/s^2. */
const TOKEN = /\*{3,}|(?:[\w\p{N}\p{Sc}.+^/µμ∞⁺⁻−–‐‑-]|\*\*?(?!\*)|(?<=\d\.)#|(?<=\d)['’٫\u00a0\u2009\u202f](?=\d))+/gu;
const STARTS_AS_NUMBER = /^[^\p{L}_/]*?[\p{Nd}¼-¾]/u;

/** What is printed around values, and may look like one. */
const TRIMMINGS = [
  // R's index of a line's first entry.
  /^ *\[\d+,?\](?= +\S)/gm,
  // The attributes of an array in numpy, torch, JAX, TensorFlow and pandas, and the payload of C's NaN.
  /\b(?:dtype|device|grad_fn|requires_grad|weak_type|shape)(?:=|: )(?:\([^()\n]*\)|[^\s,)]+)|\bcuda:\d|(?<=nan)\(\w*\)/g,
  // A version or a date within a sentence.
  /(?<=\p{L} )(?:\d+(?:\.\d+){2,}|\d{4}-\d\d-\d\d)(?![\w:-])/gu,
  // Stars around a heading, or more of them than a Fortran field has.
  /^ *\*+(?= *\p{L})|(?<=^ *\*+ *\p{L}.{0,200} )\*+ *$|\*{31,}/gmu,
];

/** A number with a unit attached, as in 3.25ms or 9.8m/s^2. */
const WITH_UNIT = /^(.*?[\d.])(\/?\p{L}[\p{L}/*]*(?:[²³]|\^-?\d|(?<=m|\/s)[23])?)$/u;
/** What follows a number and changes its value: a bare SI prefix, a multiplier, an imaginary unit, hex digits, an exponent. */
export const FACTOR =
  /^(?:[kKMGTBmuµμnpfeEI]|[mM][eE][gG]|bn|x[\da-fA-F]+| ?(?:[ijk]|im|pi|π|thousand|[mb]illion|[eE][+-]\d+))(?![\p{L}\d/^²³Ω])/u;
/** What comes before a number and makes it one part of a value. */
const LEADS_INTO = [
  // A quotient, a product or a power; an uncertainty; a limit; a sign that stands apart.
  /[\d)] ?[/*×·^]+ ?$|(?:±|\+\/?-) ?$|(?<!\w)\d+\($|(?:[<≤≥]|[\w=] ?>=|[\w=] >|<=) ?$|= *[−-] +$/,
  // 1 h 30 min, Python's Fraction(1, 3), R's numeric(0), and ngspice's real and imaginary parts.
  /\b\d+ ?(?:h|min) $|\bFraction\(-?\d+, $|\b(?:numeric|integer|logical|character)\($|\) = \S+e[+-]\d\d,$/,
];
/** These end in a number, but may as well be one: 0,455 and 1.234,5 and 1,234.5, and 12:30 and 1:3. */
const JOINED =
  /(?<![\w.,[]|\[-)(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+),\d+(?:e[+-]?\d+)?|[1-9]\d{0,2}(?:,\d\d\d?)*,\d{3}(?:\.\d*)?)$|(?<![\w.])(?:\d+T)?\d+:(?:\d+|\d\d\.\d*)$/i;
/** MATLAB and Octave print a factor common to a row above it. */
const COMMON_FACTOR = /\de[+-]\d+ +\*\n[\s\d.-]*$/;

const LABELLED = /(?:[=:→]|[-=]>)[\s"']*$/;
const LABELLED_X = /\bx["']? *[=:] *$/i;
const LABELLED_Y = /\by["']? *[=:][ "']*$/i;
/** Fields with other names than y, and no digits, such as `"converged": true`. */
const REMARKS = /^(?:[\s,;"']+(?!y\b)\w+["']? *[=:] *["']?[a-z]+\b)+/i;
/** After a number: a field that holds text, a placeholder or a Fortran logical, on the same line or in a later assignment. */
const FURTHER_FIELD =
  /^[^\n]*(?:[:→]|->)|=(?<!==)(?!=)|\by["']?:|:$|^[,;]\p{L}|^ {2,}[TF]$|^[, \t]+(?:[–—?.-]{1,2}|""|''|\[\])$/iu;
const FAILURE =
  /\b(?<!no |without )(?:err(?:or)?|fail(?:ed|ure)?|diverge[ds]|time(?:d )?out|abort(?:ed)?|crash(?:ed)?|exception|invalid|overflow|unstable|infeasible|singular|not? (?:converge|solution|result|value)\w*)\b/i;

/** How much text before a token can bear on it. */
export const CONTEXT = 200;
/** How far from the end y is looked for, so that a long log costs no more than a short one. */
const TAIL = 2 ** 14;

interface Field {
  token: string;
  before: string;
  after: string;
}

/** Whether the line has letters outside of its values. */
export function hasWords(line: string): boolean {
  const rest = line.replace(TOKEN, (token) => (readSample(token) === undefined ? token : ""));
  return /\p{L}/u.test(rest) && readSample(line) === undefined;
}

/** The last value in the output. It is undefined if that is unclear, or if other text stands where y should. */
export function readLastField(output: string): number | undefined {
  const lastLine = output.slice(output.lastIndexOf("\n") + 1);
  const alone = lastLine.includes("*") ? undefined : readSample(lastLine);
  if (alone !== undefined) return alone;
  const fields = fieldsIn(output);
  const last = fields.at(-1);
  if (!last) return undefined;
  if (STARTS_AS_NUMBER.test(last.token)) return readNumber(last);

  // A word such as None or true. After a number called y, it is a remark on that.
  const number = fields.findLast(({ token }) => STARTS_AS_NUMBER.test(token));
  if (number && LABELLED_Y.test(number.before) && number.after.replace(REMARKS, "").length <= last.after.length)
    return readNumber(number);
  const y = readSample(last.token);
  // Beside a number, true or false may be y or may say that y has converged.
  const isClear =
    !number || LABELLED_X.test(number.before) || LABELLED_Y.test(last.before) || /\n[\s[("']*$/.test(last.before);
  return Number.isFinite(y) && !isClear ? undefined : y;
}

/** The last `count` values, if all are clear. */
export function readLastFields(output: string, count: number): number[] | undefined {
  const cells = output
    .slice(output.lastIndexOf("\n") + 1)
    .replace(/^ *\[1\] |^\s*[[(]|[\])]$/g, "")
    .trim()
    .split(/\s*[,;]\s*|\s+/);
  const alone = cells.map(readSample);
  if (cells.length === count && alone.every((y) => y !== undefined)) return alone;
  const earlier = fieldsIn(output)
    .slice(-count, -1)
    .map((field) => (STARTS_AS_NUMBER.test(field.token) ? readWhole(field) : readSample(field.token)));
  const ys = [...earlier, readLastField(output)];
  return ys.length === count && ys.every((y) => y !== undefined) ? ys : undefined;
}

/** The tokens that start as numbers do, or that are words for a value. */
function fieldsIn(output: string): Field[] {
  const tail = output.length > TAIL ? output.slice(-TAIL).replace(/^[^\s,]*/, "") : output;
  const text = TRIMMINGS.reduce((rest, trimming) => rest.replace(trimming, ""), tail.replace(/\r\n?/g, "\n")).trimEnd();
  return [...text.matchAll(TOKEN)].flatMap(({ 0: found, index }) => {
    // A full stop is the sentence's.
    const token = found.replace(/(?<!\.)\.+$/, "");
    const [before, after] = [text.slice(Math.max(0, index - CONTEXT), index), text.slice(index + found.length)];
    // As in "none at all". A unit may follow nan or inf.
    const isProse = /^(?!nan?$|inf)[a-z]+$/.test(token) && /^ \p{L}/u.test(after) && !LABELLED.test(before);
    const isValue = STARTS_AS_NUMBER.test(token) || (readSample(token) !== undefined && !isProse);
    return isValue ? { token, before, after } : [];
  });
}

/** A number, unless it is only one part of a value. */
function readWhole({ token, before, after }: Field): number | undefined {
  const whole = token.replace(/\p{Sc}/u, "");
  const [, numeral, unit] = (readSample(whole) === undefined && WITH_UNIT.exec(whole)) || ["", whole, ""];
  const isPart =
    FACTOR.test(unit + after) ||
    LEADS_INTO.some((lead) => lead.test(before)) ||
    JOINED.test(before + numeral) ||
    COMMON_FACTOR.test(before);
  return isPart ? undefined : readSample(numeral);
}

function readNumber(field: Field): number | undefined {
  const { before, after } = field;
  // Words may follow, such as a unit or a farewell, unless they stand where y should.
  const rest = LABELLED_Y.test(before) ? after.replace(REMARKS, "") : after;
  const leavesEmptyField = /^[,;]$/.test(after) && (!LABELLED.test(before) || LABELLED_X.test(before));
  const isEarlier =
    leavesEmptyField ||
    FURTHER_FIELD.test(rest) ||
    FAILURE.test(rest) ||
    (LABELLED_X.test(before) && /\p{L}{4}/u.test(rest));
  return isEarlier ? undefined : readWhole(field);
}
