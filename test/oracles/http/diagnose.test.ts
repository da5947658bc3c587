import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { afterEach, expect, test, vi } from "vitest";
import { connectionFault } from "../../../src/oracles/http/diagnose.ts";
import { serveOnLoopback } from "../../support/loopback.ts";
import { askOverHttp, failureOf } from "../../support/sampling.ts";

afterEach(() => void vi.unstubAllEnvs());

async function messageFor(status: number, headers: Record<string, string | string[]>, spec = {}) {
  const { url } = await serveOnLoopback((_, response) => response.writeHead(status, headers).end());
  return (await failureOf(askOverHttp({ url, ...spec }))).message;
}

test.each([
  ["Sun, 06 Nov 1994 09:49:37 GMT"],
  ["Sunday, 06-Nov-94 09:49:37 GMT"],
  ["Sun Nov  6 09:49:37 1994"],
  [["3600", "3600"]],
])("Retry-After: %s is an hour by the oracle's clock, in any time zone", async (retryAfter) => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  const headers = { date: "Sun, 06 Nov 1994 08:49:37 GMT", "retry-after": retryAfter };
  expect(await messageFor(503, headers)).toContain("pause of 3600 s");
});

test("a 404 suggests UM-Bridge only where `protocol` was left out", async () => {
  expect(await messageFor(404, {})).toContain('"protocol": "umbridge"');
  expect(await messageFor(404, {}, { protocol: "batch" })).not.toMatch(/umbridge/);
});

test.each([400, 404, 405, 408, 413])("the remedy for UM-Bridge's %d names no field that it lacks", async (status) => {
  expect(await messageFor(status, {}, { protocol: "umbridge", retries: 0 })).not.toMatch(/`body`|`batchSize`|{x}/);
});

const forAnotherName = { subject: {}, subjectaltname: "DNS:other.example" } as PeerCertificate;

test.each([
  [checkServerIdentity("sim.example", forAnotherName), /another name.*`url`/],
  [{ code: "CERT_HAS_EXPIRED" }, /Renew/],
  [{ code: "CERT_NOT_YET_VALID" }, /clock/],
  [{ code: "ERR_SSL_TLSV13_ALERT_CERTIFICATE_REQUIRED" }, /client certificate/],
  [{ code: "DEPTH_ZERO_SELF_SIGNED_CERT" }, /NODE_EXTRA_CA_CERTS/],
  [{ code: "UNABLE_TO_VERIFY_LEAF_SIGNATURE" }, /NODE_EXTRA_CA_CERTS/],
])("the TLS error $code has its own remedy, and is not retried", (error, words) => {
  const { message, remedy, details } = connectionFault(error);
  expect(`${message}. ${remedy}`).toMatch(words);
  expect(details.isTransient).toBe(false);
});
