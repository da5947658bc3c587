/** In characters. Linux takes 128 kB, which the samples to start from may exceed. */
const LONGEST_ARGUMENT = 40_000;

/** Text as one word of a POSIX shell. */
export const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export type Payload = { json: object } | { fileName: string };

/** A POST as a command for a POSIX shell. The key stays out of it: the shell fills that in from a variable. */
export function curlCommand(url: string, payload: Payload, needsKey: boolean): string {
  const key = needsKey ? ['-H "Authorization: Bearer $API_KEY"'] : [];
  // Without -g, curl reads the brackets of an IPv6 address as a range.
  return [`curl ${url.includes("[") ? "-g " : ""}${quoted(url)}`, ...key, bodyFlag(payload)].join(" \\\n  ");
}

function bodyFlag(payload: Payload): string {
  // With ./ in front, a file called "-" is not standard input.
  if ("fileName" in payload) return `--data-binary ${quoted(`@./${payload.fileName}`)}`;
  const json = asLines(payload.json);
  return json.length > LONGEST_ARGUMENT ? `--data-binary @- <<'END'\n${json}\nEND` : `-d ${quoted(json)}`;
}

/** JSON with a line for each field. */
export function asLines(json: object): string {
  const fields = Object.entries(json).filter(([, value]) => value !== undefined);
  return `{\n${fields.map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`).join(",\n")}\n}`;
}
