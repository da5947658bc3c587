import { MAX_VARIABLES } from "../../space/variable.ts";

/** A request in which the fields `Names` may be typed arrays too. */
export type WithTypedArrays<Request, Names extends keyof Request> = {
  [Name in keyof Request]: Name extends Names ? Request[Name] | ArrayLike<number> : Request[Name];
};

/** The fields of a result that list other things than numbers. They are only kept to this length. */
const LISTS = ["warnings", "found", "dateColumns"];
const LONGEST_LIST = 10_000;

/**
 * Readies a request's arrays of numbers for a schema. Typed arrays become plain, and NaN and infinities become null.
 * An array is cut after its first wrong item, as a million reports would cost more than the work that was asked for.
 */
export function plainArrays(request: unknown, { nullable = false } = {}): unknown {
  if (typeof request !== "object" || request === null || Array.isArray(request)) return request;
  const plain = (name: string, field: unknown): unknown => {
    if (Array.isArray(field) && LISTS.includes(name)) return field.slice(0, LONGEST_LIST);
    if (!Array.isArray(field) && !ArrayBuffer.isView(field)) return field;
    const items = Array.from(field as ArrayLike<unknown>, (item) =>
      typeof item === "number" && !Number.isFinite(item) ? null : item,
    );
    const wrong = items.findIndex((item) => typeof item !== "number" && !(nullable && item === null));
    return wrong < 0 ? items : items.slice(0, wrong + 1);
  };
  return Object.fromEntries(Object.entries(request).map(([name, field]) => [name, plain(name, field)]));
}

/** As `plainArrays` does for numbers: rows become plain, and end with the first that is wrong. */
export function plainRows(rows: unknown, isRight: (item: unknown) => boolean): unknown {
  if (!Array.isArray(rows)) return rows;
  const plain: unknown[] = [];
  for (const row of rows) {
    const isList = Array.isArray(row) || row instanceof Object.getPrototypeOf(Float64Array);
    const items = isList ? Array.from((row as unknown[]).slice(0, MAX_VARIABLES + 1)) : undefined;
    plain.push(items ?? row);
    if (!items?.every(isRight)) break;
  }
  return plain;
}
