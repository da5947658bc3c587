import { lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import { networkInterfaces } from "node:os";
import { Failure } from "../../../failure.ts";
import { type Address, isPublic, parseAddress } from "./addresses.ts";
import { type AllowEntry, entryCovers } from "./allow-list.ts";

/** Which addresses may be oracles. Plain data, so that it can be sent to a worker. */
export interface AddressPolicy {
  /** From `parseAllowList`. If it has entries, they are the only oracles; if not, public addresses are. */
  allow: readonly AllowEntry[];
  /** Whether loopback counts as public. */
  allowLoopback: boolean;
  /** Where the service listens, for it is not its own oracle. */
  self?: { host: string; port: number };
}

/** Refuses a URL whose host is a forbidden IP literal. It needs no I/O; a name is checked as it is resolved. */
export function checkLiteralAddress(url: string, policy: AddressPolicy): void {
  const target = new URL(url);
  const refusal = parseAddress(target.hostname) && refusalOf(target, [target.hostname], policy);
  if (refusal) throw refusal;
}

/** A DNS lookup that hands the socket only addresses that it has checked, so that a second answer cannot differ. */
export function guardedLookup(target: URL, policy: AddressPolicy, resolve = lookup): LookupFunction {
  return (hostname, options, callback) =>
    resolve(hostname, { ...options, all: true }, (error, answers) => {
      const failure =
        error ??
        refusalOf(
          target,
          answers.map(({ address }) => address),
          policy,
        );
      if (failure) return callback(failure, []);
      const permitted = answers.filter(({ address }) => !refusalOf(target, [address], policy));
      if (options.all) callback(null, permitted);
      else callback(null, permitted[0].address, permitted[0].family);
    });
}

/** Why none of the target's addresses may be called, if so. It does not reveal what a name resolved to. */
function refusalOf(target: URL, answers: string[], { allow, allowLoopback, self }: AddressPolicy): Failure | undefined {
  const port = Number(target.port || (target.protocol === "https:" ? 443 : 80));
  const addresses = answers.flatMap((answer) => parseAddress(answer) ?? []);
  const refuse = (reason: string): Failure => new Failure("oracle-forbidden", `The oracle ${target.host} ${reason}.`);

  if (self?.port === port && addresses.some((address) => reaches(address, self.host)))
    return refuse("is this service itself, which not even ORACLE_ALLOW permits. Give the URL of your simulator");
  const remedy = `To permit it, add ${target.hostname} to the ORACLE_ALLOW setting (in the library, to \`allow\`)`;
  if (allow.length > 0) {
    const isListed = addresses.some((address) =>
      allow.some((entry) => entryCovers(entry, target.hostname, address, port)),
    );
    return isListed ? undefined : refuse(`is not among the allowed hosts and ranges. ${remedy}`);
  }
  const isOpen = addresses.some((address) => isPublic(address) || (allowLoopback && address.range() === "loopback"));
  return isOpen ? undefined : refuse(`is not at a public address. ${remedy}`);
}

/** Whether a connection to `address` may arrive at a listener on `host`. */
function reaches(address: Address, host: string): boolean {
  const listener = parseAddress(host);
  if (address.range() === "unspecified") return true;
  if (listener && listener.range() !== "unspecified") return String(listener) === String(address);
  const interfaces = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  return (
    address.range() === "loopback" || interfaces.some((own) => String(parseAddress(own.address)) === String(address))
  );
}
