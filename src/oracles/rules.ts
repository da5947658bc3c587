import type { z } from "zod";

/** Reports that a field, fine in itself, does not go with the others. */
export type Refuse = (field: string | PropertyKey[], detail: string) => void;

/** For the rules of the object in the field `parent`. */
export function within(parent: string, refuse: Refuse): Refuse {
  return (field, detail) => refuse([parent, field].flat(), detail);
}

/** Makes a zod refinement of rules that span several fields. They run only once each field is valid alone. */
export function acrossFields<T>(
  rules: (value: T, refuse: Refuse) => void,
): (value: T, context: z.RefinementCtx) => void {
  return (value, context) => {
    if (context.issues.length > 0) return;
    rules(value, (field, message) => context.addIssue({ code: "custom", path: [field].flat(), message }));
  };
}
