import type { Request } from "../api/types.ts";
import { notesOnResuming, notesOnSecrets, type Recipe, type Run } from "./recipe.ts";

const PACKAGE = "It needs the package in clients/python.";
const KEYWORDS: Record<string, string> = { true: "True", false: "False", null: "None" };

/** The package takes samples from a function. Any other oracle, and a table, go to the service as they are. */
export function asPython(run: Run): Recipe {
  const { asked } = run;
  if (!("request" in asked && asked.request.oracle.type === "ask-tell"))
    return { text: theSameCall(run), notes: [PACKAGE, ...notesOnSecrets(run)] };
  return {
    text: onAFunction(asked.request, run),
    notes: ["A template: write the body of simulate, which stands in for the bench.", PACKAGE, ...notesOnResuming(run)],
  };
}

function onAFunction({ oracle: _, ...settings }: Request, { service, needsKey }: Run): string {
  const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  const names = settings.variables?.map(({ name }) => name);
  return [
    `import ${needsKey ? "os\nimport " : ""}heterocheb`,
    "",
    "def simulate(x, seed):",
    `    raise NotImplementedError(${literal(`Return one sample at x${names ? ` = [${names.join(", ")}]` : ""}.`)})`,
    "",
    "result = heterocheb.approximate(",
    "    simulate,",
    ...(needsKey ? ['    api_key=os.environ["API_KEY"],'] : []),
    ...fieldsOf({ url: service, ...settings }).map(([name, value]) => `    ${snakeCase(name)}=${literal(value)},`),
    ")",
  ].join("\n");
}

function theSameCall({ service, needsKey, path, payload }: Run): string {
  const body =
    "json" in payload
      ? [
          "body = json.dumps({",
          ...fieldsOf(payload.json).map(([name, value]) => `    ${literal(name)}: ${literal(value)},`),
          "}).encode()",
        ]
      : [`with open(${literal(payload.fileName)}, "rb") as table:`, "    body = table.read()"];
  return [
    `import json${needsKey ? ", os" : ""}`,
    "from urllib.request import Request, urlopen",
    "import heterocheb",
    "",
    ...body,
    `call = Request(${literal(service + path)}, body)`,
    ...(needsKey ? ['call.add_unredirected_header("Authorization", "Bearer " + os.environ["API_KEY"])'] : []),
    "with urlopen(call) as reply:",
    "    result = heterocheb.Result(json.load(reply))",
  ].join("\n");
}

function fieldsOf(object: object): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

/** JSON's strings and numbers mean the same in Python. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value === "string" || typeof value === "number") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return KEYWORDS[String(value)];
  const entries = fieldsOf(value).map(([name, item]) => `${literal(name)}: ${literal(item)}`);
  return `{${entries.join(", ")}}`;
}
