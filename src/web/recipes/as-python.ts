import type { Request } from "../api/types.ts";
import { type AskedOfTable, notesOnResuming, notesOnSecrets, type Recipe, type Run } from "./recipe.ts";

const PACKAGE = "It needs the package in clients/python.";
const KEYWORDS: Record<string, string> = { true: "True", false: "False", null: "None" };

/** The options of a table that a data frame has no need of, or that the package takes too. */
const FOR_A_FRAME = [
  "x",
  "y",
  "domain",
  "variables",
  "where",
  "xScale",
  "yScale",
  "split",
  "confidence",
  "maxDegree",
  "missing",
];

/** The package takes a function or a data frame by itself. Any other oracle or table goes to the service as it is. */
export function asPython(run: Run): Recipe {
  const { asked } = run;
  if ("request" in asked && asked.request.oracle.type === "ask-tell") {
    const asking = "It asks you for each sample, needs no service, and goes on from its journal when it is run again.";
    return { text: atThePrompt(asked.request), notes: [asking, PACKAGE, ...notesOnResuming(run)] };
  }
  if (
    "fileName" in asked &&
    asked.plainColumns &&
    Object.keys(asked.options).every((name) => FOR_A_FRAME.includes(name))
  )
    return { text: onAFrame(asked), notes: ["It needs pandas and the package in clients/python, but no service."] };
  return { text: theSameCall(run), notes: [PACKAGE, ...notesOnSecrets(run)] };
}

function atThePrompt({ oracle: _, ...settings }: Request): string {
  const x = settings.variables ? `[${settings.variables.map(({ name }) => name).join(", ")}]` : "x";
  const typed = (y: string): string => `float(input(f"${y} at ${x} = {x}, or nan if the run failed: "))`;
  const outputs = settings.outputs?.map(({ name }) => name);
  return [
    "import heterocheb",
    "",
    "def measure(x):",
    `    return ${outputs ? `[${typed("{name}")} for name in ${literal(outputs)}]` : typed("y")}`,
    "",
    ...callOf("approximate", "measure", { journal: `bench-${settings.seed}.journal`, progress: false, ...settings }),
  ].join("\n");
}

function onAFrame({ fileName, options, plainColumns }: AskedOfTable): string {
  const frame = `pandas.read_csv(${literal(`./${fileName}`)})`;
  return ["import pandas", "import heterocheb", "", ...callOf("fit", frame, { ...options, ...plainColumns })].join(
    "\n",
  );
}

function callOf(name: string, first: string, keywords: object): string[] {
  const snakeCase = (field: string): string => field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  const rest = fieldsOf(keywords).map(([field, value]) => `    ${snakeCase(field)}=${literal(value)},`);
  return [`result = heterocheb.${name}(`, `    ${first},`, ...rest, ")", "print(result)"];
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
    "print(result)",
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
