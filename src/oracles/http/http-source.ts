import type { Variable } from "../../space/variable.ts";
import type { Source } from "../source.ts";
import type { AddressPolicy } from "./guard/address-guard.ts";
import { sampleProtocol, summaryProtocol } from "./protocols.ts";
import type { AttemptListener } from "./retry.ts";
import { batchSizeOf, type HttpSpec, largestCallOf, protocolOf } from "./spec.ts";
import { Client } from "./transport/client.ts";
import { umbridgeProtocol } from "./umbridge.ts";

const SPEAKERS = { batch: sampleProtocol, point: sampleProtocol, summary: summaryProtocol, umbridge: umbridgeProtocol };

/** Sends nothing until the first call. Close it when the run ends. */
export function openHttpSource(
  spec: HttpSpec,
  policy: AddressPolicy,
  onAttempt?: AttemptListener,
  variables?: readonly Variable[],
): Source & { close(): Promise<void> } {
  const client = new Client(spec, policy, onAttempt);
  return {
    concurrency: spec.concurrency,
    batchSize: largestCallOf(spec),
    pacing: batchSizeOf(spec) === undefined ? { timeoutMs: spec.timeoutMs } : undefined,
    answer: SPEAKERS[protocolOf(spec)](spec, client, variables),
    close: () => client.close(),
  };
}
