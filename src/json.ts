import { invalidField } from "./failure.ts";

/** The value of a JSON body. An empty body is no body. */
export function parseJson(text: string): unknown {
  try {
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    // V8 quotes the text around the mistake, which may be part of a secret header.
    const cause = (error as Error).message.replace(/, (\.\.\.)?".*$/s, "");
    throw invalidField("", `The body is not JSON (${cause}). Check its quotes and commas.`);
  }
}
