import type { Subject } from "../sessions/authorize-application-access";
import { FORWARDED_HEADERS } from "./addresses";

/** All of an answer's headers must fit the 4 kB that nginx gives them by default. */
const MAX_ROLE_BYTES = 1800;

/** Printable ASCII stays as it is, but for the signs that a list or the encoding itself needs. */
function encodeHeader(text: string): string {
  return text.replace(/[^ -~]|[%,]/gu, encodeURIComponent);
}

/** The roles that admit come first, so they are never the ones that do not fit. */
function listRoles({ roles, admitting }: Subject): string {
  const listed: string[] = [];
  let size = 0;
  for (const role of new Set([...admitting, ...roles])) {
    const encoded = encodeHeader(role);
    size += encoded.length + 1;
    if (size > MAX_ROLE_BYTES) break;
    listed.push(encoded);
  }
  return listed.join(",");
}

/** Each is always sent, so that a proxy overwrites whatever a client sent under its name. */
export function identityHeaders(subject: Subject): Record<string, string> {
  return {
    [FORWARDED_HEADERS.account]: encodeHeader(subject.account),
    [FORWARDED_HEADERS.email]: encodeHeader(subject.email ?? ""),
    [FORWARDED_HEADERS.emailVerified]: String(subject.emailVerified),
    [FORWARDED_HEADERS.roles]: listRoles(subject),
  };
}
