/** A request in which the fields `Names` may be typed arrays too. */
export type WithTypedArrays<Request, Names extends keyof Request> = {
  [Name in keyof Request]: Name extends Names ? Request[Name] | ArrayLike<number> : Request[Name];
};

/**
 * Readies a request's arrays of numbers for a schema. Typed arrays become plain, and NaN and infinities become null.
 * An array is cut after its first wrong item, as a million reports would cost more than the work that was asked for.
 */
export function plainArrays(request: unknown, { nullable = false } = {}): unknown {
  if (typeof request !== "object" || request === null || Array.isArray(request)) return request;
  const plain = (field: unknown): unknown => {
    if (!Array.isArray(field) && !ArrayBuffer.isView(field)) return field;
    const items = Array.from(field as ArrayLike<unknown>, (item) =>
      typeof item === "number" && !Number.isFinite(item) ? null : item,
    );
    const wrong = items.findIndex((item) => typeof item !== "number" && !(nullable && item === null));
    return wrong < 0 ? items : items.slice(0, wrong + 1);
  };
  return Object.fromEntries(Object.entries(request).map(([name, field]) => [name, plain(field)]));
}
