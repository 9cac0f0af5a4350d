import type { LookupAddress } from "node:dns";
import { lookup, Resolver } from "node:dns/promises";
import { BlockList, isIP, type LookupFunction } from "node:net";
import { SECOND } from "@/lib/core/clock";
import type { Config } from "@/lib/core/config";
import { messageOf } from "@/lib/core/errors";
import { fetchBytes } from "@/lib/core/fetch-bytes";
import { AcmeProblem } from "./problem";

// RFC 8555 §8

/** A private CA's hosts have private addresses, but never those at which clouds serve their credentials. */
const linkLocal = new BlockList();
linkLocal.addSubnet("169.254.0.0", 16);
linkLocal.addSubnet("fe80::", 10, "ipv6");
linkLocal.addAddress("fd00:ec2::254", "ipv6");

export function isReachable({ address, family }: LookupAddress): boolean {
  return !linkLocal.check(address, family === 6 ? "ipv6" : "ipv4");
}

function resolverFor({ acme }: Config): Resolver {
  const resolver = new Resolver({ timeout: 2 * SECOND, tries: 2 });
  if (acme.resolvers.length > 0) resolver.setServers(acme.resolvers);
  return resolver;
}

async function addressesOf(config: Config, host: string): Promise<LookupAddress[]> {
  if (config.acme.resolvers.length === 0) return lookup(host, { all: true }).catch(() => []);
  const resolver = resolverFor(config);
  const found = await Promise.all(
    [resolver.resolve4(host), resolver.resolve6(host)].map((each) => each.catch(() => [])),
  );
  return found.flat().map((address) => ({ address, family: isIP(address) }));
}

function lookupFor(config: Config): LookupFunction {
  return async (host, options, done) => {
    const found = (await addressesOf(config, host)).filter(isReachable);
    if (!found[0]) done(new AcmeProblem("dns", `${host} has no address that the authority can use.`), []);
    else if (options.all) done(null, found);
    else done(null, found[0].address, found[0].family);
  };
}

export async function checkHttp(config: Config, host: string, token: string, proof: string): Promise<void> {
  const port = String(config.acme.httpPort);
  const address = `http://${host}${port === "80" ? "" : `:${port}`}/.well-known/acme-challenge/${token}`;
  const body = await fetchBytes(address, {
    maxBytes: 4096,
    timeout: 10 * SECOND,
    lookup: lookupFor(config),
    // A host that redirects to HTTPS has no valid certificate yet.
    rejectUnauthorized: false,
    mayFollow: (target) => ["", port].includes(target.port) && !/^\[|^[\d.]+$/.test(target.hostname),
  }).catch((error) => {
    throw error instanceof AcmeProblem
      ? error
      : new AcmeProblem("connection", `Fetching ${address}: ${messageOf(error)}.`);
  });
  if (body.toString().trimEnd() !== proof)
    throw new AcmeProblem("incorrectResponse", `${address} does not hold the key authorization.`);
}

export async function checkDns(config: Config, host: string, digest: string): Promise<void> {
  const name = `_acme-challenge.${host}`;
  const records = await resolverFor(config)
    .resolveTxt(name)
    .catch(({ code }: NodeJS.ErrnoException) => {
      throw new AcmeProblem("dns", `No TXT record was found at ${name} (${code}).`);
    });
  if (!records.some((parts) => parts.join("") === digest))
    throw new AcmeProblem(
      "incorrectResponse",
      `No TXT record at ${name} holds the key authorization's digest.`,
    );
}
