export const FAILED_OUTCOMES = ["timeout", "connection-error", "error-status", "bad-reply"] as const;

/** How an attempt to call an oracle ended. Few values, so that they can label a metric. */
export type Outcome = "ok" | (typeof FAILED_OUTCOMES)[number];

interface FaultDetails {
  outcome?: Exclude<Outcome, "ok">;
  /** Whether the same call may well succeed later. */
  isTransient?: boolean;
  retryAfterMs?: number;
  /** The oracle's or the network's own words. They may hold secrets, and are shown only as an excerpt. */
  said?: string;
  /** The field of the request that the remedy concerns. */
  pointer?: string;
}

/** What went wrong in one attempt. Its message completes "The oracle …"; the client adds which one, and at which x. */
export class Fault extends Error {
  readonly remedy: string;
  readonly details: FaultDetails;

  constructor(problem: string, remedy: string, details: FaultDetails = {}) {
    super(problem);
    this.remedy = remedy;
    this.details = details;
  }

  get outcome(): Outcome {
    return this.details.outcome ?? "bad-reply";
  }
}
