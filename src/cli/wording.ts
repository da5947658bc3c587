import type { Failure, FieldError } from "../failure.ts";
import type { Warning } from "../warnings.ts";

/** The library speaks of a request's fields. These functions put its words in terms of flags. */
type Fields = Record<string, unknown>;

export function flagOf(field: string): string {
  // These are given once for each.
  if (field === "variables" || field === "outputs") return `--${field.slice(0, -1)}`;
  return `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A field is named in backquotes, in camel case, or in a query string. What is in double quotes is the user's text. */
export function withFlags(text: string, fields: Fields): string {
  return text.replace(/"[^"]*"|`(\w+)`|\b([a-z]+[A-Z]\w*)|\?(\w+=\w+(?:&\w+=\w+)*)/g, (all, quoted, camel, query) => {
    if (query) return Array.from(new URLSearchParams(query), ([name, value]) => `${flagOf(name)} ${value}`).join(" ");
    const name = quoted ?? camel;
    return name && Object.hasOwn(fields, name) ? flagOf(name) : all;
  });
}

export function warningLines(warnings: readonly Warning[], fields: Fields): string {
  return warnings.map(({ code, message }) => `Warning (${code}): ${withFlags(message, fields)}\n`).join("");
}

export function explain({ message, errors }: Failure, fields: Fields): string {
  if (!errors) return message;
  // Such a message is a whole sentence already.
  if (errors[0].detail === message) return withFlags(message, fields);
  return errors.map((error) => `${subjectOf(error, fields)}: ${withFlags(error.detail, fields)}`).join("\n  ");
}

/** What is not a flag came from the result that was read. */
function subjectOf({ pointer }: FieldError, fields: Fields): string {
  const [name, ...within] = pointer.split("/").slice(1);
  if (!Object.hasOwn(fields, name)) return `the result's ${[name, ...within].join(".")}`;
  return flagOf(name) + within.map((key) => (/^\d+$/.test(key) ? `, item ${Number(key) + 1}` : `, ${key}`)).join("");
}
