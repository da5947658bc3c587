import { z } from "zod";
import { namesOf, type Point } from "../../math/point.ts";
import type { Moments } from "../../math/statistics/moments.ts";
import type { Variable } from "../../space/variable.ts";
import { pointAt, speltAt } from "../plan-points.ts";
import { momentsOf } from "../samples.ts";
import type { Source } from "../source.ts";
import { Fault } from "./fault.ts";
import { subjectOf } from "./protocols.ts";
import { fieldOf, numberAt } from "./reply.ts";
import type { HttpSpec } from "./spec.ts";
import { fillTemplate, ofPoint } from "./template.ts";
import type { Client } from "./transport/client.ts";

/** Bounds the size cap that a server can earn by declaring large outputs. */
const MAX_OUTPUT_NUMBERS = 1_000_000;

const sizes = z.array(z.int().min(0));
const REPLIES = {
  Info: z.object({ protocolVersion: z.coerce.number(), models: z.array(z.string()) }),
  ModelInfo: z.object({ support: z.object({ Evaluate: z.coerce.boolean().optional() }) }),
  InputSizes: z.object({ inputSizes: sizes }),
  OutputSizes: z.object({ outputSizes: sizes }),
};
type Replies = { [Route in keyof typeof REPLIES]: z.output<(typeof REPLIES)[Route]> };

interface CheckedModel {
  name: string;
  outputNumbers: number;
}

/** UM-Bridge 1.0: one /Evaluate for each sample, once the model's name and sizes have been checked. */
export function umbridgeProtocol(spec: HttpSpec, client: Client, variables?: readonly Variable[]): Source["answer"] {
  const names = namesOf({ variables });
  const { input = [(names ?? ["x"]).map((name) => `{${name}}`)] } = spec;
  const { model, output: [vector, entry] = [0, 0], config = {} } = spec;
  const pathTo = (route: string): string =>
    `${client.url.pathname.replace(/(\/Evaluate)?\/*$/, "")}/${route}${client.url.search}`;

  async function checkModel(
    vectors: unknown[][],
    filledConfig: unknown,
    last: number,
    signal: AbortSignal,
  ): Promise<CheckedModel> {
    const ask = <Route extends keyof Replies, T>(
      route: Route,
      body: unknown,
      check: (reply: Replies[Route]) => T,
    ): Promise<T> => {
      const read = (reply: unknown): T => {
        const parsed = REPLIES[route].safeParse(reply);
        if (parsed.success) return check(parsed.data as Replies[Route]);
        throw new Fault("sent a reply that is not UM-Bridge 1.0", "Set `url` to the root of a UM-Bridge server");
      };
      return client.ask({ path: pathTo(route), body, numbers: 0, subject: () => `for /${route}`, read }, signal);
    };

    const name = await ask("Info", undefined, ({ protocolVersion, models }) => {
      if (protocolVersion !== 1)
        throw mismatch("url", `speaks UM-Bridge ${protocolVersion}`, "Update it to protocol 1.0");
      if (model === undefined ? models.length === 1 : models.includes(model)) return model ?? models[0];
      const problem = model === undefined ? `lists ${models.length} models` : `has no model ${JSON.stringify(model)}`;
      throw mismatch("model", problem, "Set `model` to one that it lists");
    });
    await ask("ModelInfo", { name }, ({ support }) => {
      if (!support.Evaluate) throw mismatch("model", "says that the model cannot Evaluate", "Choose another `model`");
    });
    await ask("InputSizes", { name, config: filledConfig }, ({ inputSizes }) => {
      const given = vectors.map(({ length }) => length).join(", ");
      if (given !== inputSizes.join(", "))
        throw mismatch(
          "input",
          `takes input sizes other than [${given}]`,
          `Give \`input\` vectors of its sizes, with ${names ? 'each variable\'s "{name}"' : '"{x}"'} in one place`,
        );
    });
    return ask("OutputSizes", { name, config: filledConfig }, ({ outputSizes }) => {
      if (last >= (outputSizes[vector] ?? 0))
        throw mismatch(
          "output",
          `has no output [${vector}, ${last}]`,
          "Set `output` to [vector, entry], counted from 0",
        );
      return {
        name,
        outputNumbers: Math.min(
          MAX_OUTPUT_NUMBERS,
          outputSizes.reduce((sum, size) => sum + size),
        ),
      };
    });
  }

  let checked: Promise<CheckedModel> | undefined;
  return async ({ plan, seed, missing, outputs = ["y"] }, signal) => {
    const entries = outputs.map((_, k) => entry + k);
    const x = speltAt(plan, 0, variables);
    // A vector holds only numbers, so a whole x is spread out in it, and a choice is its index.
    const numbers = ofPoint(pointAt(plan, 0, names), seed, names);
    const vectors = (fillTemplate(input, numbers) as Point[][]).map((vector) => vector.flat());
    const filledConfig = fillTemplate(config, ofPoint(x, seed, names));
    checked ??= checkModel(vectors, filledConfig, Math.max(...entries), signal);
    const { name, outputNumbers } = await checked;
    const read = (reply: unknown): Moments => {
      const samples = entries.map((own) => {
        const value = ["output", String(vector), String(own)].reduce(fieldOf, reply);
        if (value === undefined) throw new Fault(`sent no output [${vector}, ${own}]`, "See the model's log");
        return numberAt(x, value);
      });
      return momentsOf(plan, samples, missing);
    };
    const body = { name, input: vectors, config: filledConfig };
    return client.ask(
      { path: pathTo("Evaluate"), body, numbers: outputNumbers, subject: () => subjectOf(plan, variables), read },
      signal,
    );
  };
}

function mismatch(field: keyof HttpSpec, problem: string, remedy: string): Fault {
  return new Fault(problem, remedy, { pointer: `/oracle/${field}` });
}
