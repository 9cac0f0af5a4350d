import { fieldError } from "@/lib/core/errors";
import { type Name, sameName } from "@/lib/formats/names/name";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { basicConstraintsExtension, keyUsageExtension, pathLengthOf } from "@/lib/formats/x509/extensions";
import { checkedIdentity, type Identity } from "@/lib/formats/x509/identity";
import { nameConstraintsExtensions } from "@/lib/formats/x509/name-constraints";
import type { Constraints } from "./schema";

/** How many levels of CAs a new subordinate of `issuers[0]` may have below it. */
function roomBelow(issuers: Certificate[], subject: Name): number {
  const rooms = issuers.map((issuer, distance) => {
    const room = (pathLengthOf(issuer) ?? Number.POSITIVE_INFINITY) - distance - 1;
    if (room < 0)
      throw fieldError("parent", `The path length of "${titleOf(issuer)}" allows no CA this far below it.`);
    if (sameName(issuer.subject, subject))
      throw fieldError("subject", "A subordinate needs another subject than the authorities above it.");
    return room;
  });
  return Math.min(...rooms);
}

/** `issuers` is the chain above it, which is empty for a root. */
export function authorityIdentity(subject: Name, constraints: Constraints, issuers: Certificate[]): Identity {
  const room = roomBelow(issuers, subject);
  const pathLength = constraints.pathLength ?? room;
  if (pathLength > room)
    throw fieldError("pathLength", `The authorities above it allow a path length of at most ${room}.`);
  return checkedIdentity({
    subject,
    extensions: [
      basicConstraintsExtension(true, Number.isFinite(pathLength) ? pathLength : undefined),
      keyUsageExtension(["digitalSignature", "keyCertSign", "cRLSign"]),
      ...nameConstraintsExtensions({
        permitted: constraints.permittedNames,
        excluded: constraints.excludedNames,
      }),
    ],
  });
}
