import { ReplyError } from "ioredis";
import { Failure } from "../../../failure.ts";
import { PREFIX } from "./scripts.ts";

/** Replies that mean "not now", as during a restart or a failover. Redis 6 wraps those that a script gets. */
const PASSING = /(^|-)(LOADING|BUSY|READONLY|MASTERDOWN|NOREPLICAS|TRYAGAIN)\b/;
const FORBIDDEN = /^NOPERM\b|The user executing the script|ACL failure/;

export function isForbidden({ message }: Error): boolean {
  return FORBIDDEN.test(message);
}

/** The cause and the remedy of a reply that is an error. */
export function explainRefusal(error: Error): string {
  const remedy = isForbidden(error)
    ? `Give the user of REDIS_URL the ACL rules ~${PREFIX}* &${PREFIX}* +@all -@dangerous +info`
    : "If it is full, make room or delete old jobs";
  return `Redis refused (${error.message.split(" script: ")[0]}). ${remedy}, then try again.`;
}

/** A command's reply, with its errors as the failures that a `JobStore` throws. */
export async function reach<T>(command: Promise<T>): Promise<T> {
  try {
    return await command;
  } catch (error) {
    if (!(error instanceof ReplyError) || PASSING.test((error as Error).message))
      throw new Failure("busy", "Redis, which holds the jobs, cannot be reached. Try again soon.");
    throw new Failure("storage-failed", explainRefusal(error as Error));
  }
}
