import { ReplyError } from "ioredis";
import { Failure } from "../../../failure.ts";

/** Replies that mean "not now", as during a restart or a failover. */
const PASSING = /^(LOADING|BUSY|READONLY|MASTERDOWN|TRYAGAIN)\b/;

/** A command's reply, with its errors as the failures that a `JobStore` throws. */
export async function reach<T>(command: Promise<T>): Promise<T> {
  try {
    return await command;
  } catch (error) {
    const { message } = error as Error;
    if (!(error instanceof ReplyError) || PASSING.test(message))
      throw new Failure("busy", "Redis, which holds the jobs, cannot be reached. Try again soon.");
    throw new Failure(
      "storage-failed",
      `Redis refused (${message.split(" script: ")[0]}). If it is full, make room or delete old jobs, then try again.`,
    );
  }
}
