import { InvalidArgumentError } from "commander";
import { fromJson } from "../json.ts";

export const VARIABLE_SYNTAX = "name=a,b[,log][,step=s]";

const VARIABLE = /^([^=]*)=([^,\s]+),\s*([^,\s]+)((?:,\s*(?:log|linear|step=[^,]+))*)$/;

/** One item of `variables`, for its schema to check. */
export function readVariable(text: string): object {
  const [, name, a, b, rest] = VARIABLE.exec(text) ?? [];
  if (b === undefined) throw new InvalidArgumentError(`Write ${VARIABLE_SYNTAX}, as in rate=0.01,100,log.`);
  const scale = /log|linear/.exec(rest)?.[0];
  const step = /step=([^,]+)/.exec(rest)?.[1];
  return { name, domain: [Number(a), Number(b)], ...(scale && { scale }), ...(step && { step: Number(step) }) };
}

export const CHOICES_SYNTAX = "name=a,b,...";

/** An item of `variables` with choices. If any of them holds a comma, they are written as a JSON array. */
export function readChoices(text: string): object {
  const [, name, list] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const choices = /^\[\s*"/.test(list) ? fromJson(list) : list?.split(",").map((choice) => choice.trim());
  if (!Array.isArray(choices))
    throw new InvalidArgumentError(`Write ${CHOICES_SYNTAX}, as in rule=fifo,priority or 'rule=["a, b", "c"]'.`);
  return { name, choices };
}

export const OUTPUT_SYNTAX = "name[,log|logit]";

/** One item of `outputs`, for its schema to check. */
export function readOutput(text: string): object {
  const [, name, yScale] = /^([^,]*)(?:,\s*(linear|log|logit))?$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError(`Write ${OUTPUT_SYNTAX}, and give the flag once for each output.`);
  return { name, ...(yScale && { yScale }) };
}
