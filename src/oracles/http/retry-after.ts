import type { IncomingHttpHeaders } from "node:http";

/** Retry-After is a number of seconds, or a date by the oracle's clock, which Date gives (RFC 9110, section 10.2.3). */
export function retryAfterMs(headers: IncomingHttpHeaders): number | undefined {
  const [retryAfter = "", date = ""] = [headers["retry-after"], headers.date].map((value) => [value].flat()[0]);
  const seconds = Number(retryAfter);
  const delay = Number.isNaN(seconds) ? timeOf(retryAfter) - (timeOf(date) || Date.now()) : 1000 * seconds;
  return delay > 0 ? delay : undefined;
}

/** The asctime form ends in its year and names no zone. It is GMT, but `Date.parse` would take it for local time. */
function timeOf(httpDate: string): number {
  return Date.parse(httpDate.replace(/:\d\d \d{4}$/, "$& GMT"));
}
