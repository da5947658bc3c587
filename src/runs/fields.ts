import { z } from "zod";
import { MIN_BUDGET } from "../sampling/options.ts";

export const budgetSchema = z.int().min(MIN_BUDGET).describe("The most samples that the run may take. Never exceeded.");

export const toleranceSchema = z.number().positive().describe("Stop once `errorBound` is at most this (`adaptive`).");

export const confidenceSchema = z.number().gt(0).max(0.999999).default(0.95).describe("For `errorBound`.");

const MAX_CODES = 100;

export const missingSchema = z
  .array(z.number(), { error: "must be an array of numbers, such as [-9999]" })
  .max(MAX_CODES)
  .describe("Values that are error codes, such as `[-9999]`, and count as missing.");

export const maxDegreeSchema = z.int().min(0).describe("An upper limit on the result's degree.");
