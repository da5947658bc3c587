import ipaddr from "ipaddr.js";
import { type Address, isWithin, parseAddress } from "./addresses.ts";

/** A host name, an address or a CIDR range; on one port, or on any. */
export interface AllowEntry {
  host: string;
  port?: number;
}

const HOST_NAME = /^([\w-]+\.)*[\w-]*[a-z_][\w-]*\.?$/;

/** Reads ORACLE_ALLOW, whose entries are separated by commas or spaces. Throws an `Error` that names a wrong entry. */
export function parseAllowList(text: string): AllowEntry[] {
  return (text.toLowerCase().match(/[^\s,]+/g) ?? []).map((entry) => {
    const [, host = entry, port] = /^([^:]+|\[.*\]):(\d+)$/.exec(entry) ?? [];
    const isHost = HOST_NAME.test(host) || parseAddress(host) || isRange(host);
    if (!isHost || Number(port) > 65_535)
      throw new Error(
        `"${entry}" is not a host or a CIDR range; write entries like sim.internal, sim:8000 or 10.0.0.0/8`,
      );
    return port ? { host, port: Number(port) } : { host };
  });
}

/** Whether the entry names this host, or holds the address that the host resolved to. */
export function entryCovers(entry: AllowEntry, host: string, address: Address, port: number): boolean {
  if (entry.port !== undefined && entry.port !== port) return false;
  if (isRange(entry.host)) return isWithin(address, ipaddr.parseCIDR(entry.host));
  const listed = parseAddress(entry.host);
  return listed ? String(listed) === String(address) : withoutRoot(entry.host) === withoutRoot(host);
}

/** ipaddr.js alone would read 10/8 as 0.0.0.10/8. */
function isRange(text: string): boolean {
  return ipaddr.isValidCIDR(text) && parseAddress(text.split("/")[0]) !== undefined;
}

function withoutRoot(name: string): string {
  return name.replace(/\.$/, "");
}
