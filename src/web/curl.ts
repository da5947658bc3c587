/** Text as one word of a POSIX shell. */
export const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export type Payload = { json: object } | { fileName: string };

/** A POST as a command for a POSIX shell. The key stays out of it: the shell fills that in from a variable. */
export function curlCommand(url: string, payload: Payload, needsKey: boolean): string {
  const key = needsKey ? ['-H "Authorization: Bearer $API_KEY"'] : [];
  // With ./ in front, a file called "-" is not standard input.
  const body =
    "json" in payload ? `-d ${quoted(asLines(payload.json))}` : `--data-binary ${quoted(`@./${payload.fileName}`)}`;
  // Without -g, curl reads the brackets of an IPv6 address as a range.
  return [`curl ${url.includes("[") ? "-g " : ""}${quoted(url)}`, ...key, body].join(" \\\n  ");
}

/** JSON with a line for each field. */
export function asLines(json: object): string {
  const fields = Object.entries(json).filter(([, value]) => value !== undefined);
  return `{\n${fields.map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`).join(",\n")}\n}`;
}
