import { invalidField } from "../../failure.ts";
import { plainArrays } from "../../results/posted/plain-arrays.ts";
import { MAX_VARIABLES } from "../../space/variable.ts";

/** Readies a request for its schema as `plainArrays` does, to which a row of x or a variable would be a wrong item. */
export function plainRequest(request: object): unknown {
  const plain = plainArrays(request, { nullable: true });
  if (!(request instanceof Object) || Array.isArray(request)) return plain;
  const { x, y, variables, outputs } = request as Record<string, unknown>;
  const isItem = (item: unknown): boolean => typeof item === "number" || typeof item === "string" || item === null;
  const hasRows = Array.isArray(x) && x.some(Array.isArray);
  const wrong = hasRows
    ? x.findIndex((row) => row !== null && !(Array.isArray(row) && row.length <= MAX_VARIABLES && row.every(isItem)))
    : -1;
  const plainRow = (row: unknown): unknown =>
    Array.isArray(row) ? row.map((item) => (typeof item === "number" && !Number.isFinite(item) ? null : item)) : row;
  if (hasRows && wrong >= 0)
    throw invalidField(`/x/${wrong}`, `must be a row of at most ${MAX_VARIABLES} numbers, as the others are`);
  return {
    ...(plain as object),
    ...(hasRows && { x: x.map(plainRow) }),
    ...(variables !== undefined && { variables }),
    ...(outputs !== undefined && { outputs, y: Array.isArray(y) ? y.map(plainRow) : y }),
  };
}
