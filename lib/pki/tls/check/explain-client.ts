import { formatName } from "@/lib/formats/names/name";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import type { PathFault } from "@/lib/formats/x509/validate-path";
import type { Finding } from "../schema";
import type { Reaction } from "./attempt";

const finding = (code: Finding["code"], message: string): Finding => ({ step: "client", code, message });

/** nginx ends the handshake well, and refuses in HTTP. */
function isRefusal(reaction: Reaction): boolean {
  if ("status" in reaction) return [400, 495, 496].includes(reaction.status) && reaction.aboutCertificate;
  return "alert" in reaction || reaction.silence === "closed";
}

const isDenial = (reaction: Reaction): boolean =>
  "status" in reaction && [401, 403].includes(reaction.status);

function answerIn(reaction: Reaction): string {
  return "status" in reaction
    ? `It answered with status ${reaction.status}.`
    : "It kept the connection, but sent no HTTP answer.";
}

export function explainAnonymous(reaction: Reaction): Finding {
  if ("silence" in reaction && reaction.silence === "closed")
    return finding(
      "no_answer",
      "The server closed the connection without a word. It may demand a client certificate.",
    );
  if (isRefusal(reaction)) return finding("certificate_required", "The server demands a client certificate.");
  return finding(
    "not_asked",
    `The server takes connections without a client certificate. ${answerIn(reaction)}`,
  );
}

const alerts: Record<string, [Finding["code"], string]> = {
  CERTIFICATE_EXPIRED: ["expired", "The server finds the certificate or an issuer expired. Check its clock."],
  CERTIFICATE_REVOKED: ["revoked", "The server finds the certificate revoked."],
  UNSUPPORTED_CERTIFICATE: [
    "wrong_usage",
    "The server does not accept the certificate's usages or its type of key.",
  ],
};

/**
 * Servers seldom say why they refuse, so `own`, what is wrong with the certificate in itself, comes first.
 * `anonymous` is how the server took the same request without a certificate.
 */
export function explainClient(
  certificate: Certificate,
  own: PathFault | undefined,
  reaction: Reaction,
  anonymous: Reaction,
): Finding {
  const title = titleOf(certificate);
  if (!isRefusal(reaction) && !isDenial(reaction)) {
    const caveat = own ? ` It should not have: ${own.message}` : "";
    if (isRefusal(anonymous) || isDenial(anonymous))
      return finding(own?.code ?? "ok", `The server accepted "${title}". ${answerIn(reaction)}${caveat}`);
    return finding(
      "not_asked",
      `The server also takes connections without a certificate. ${answerIn(reaction)}`,
    );
  }
  if (own) return finding(own.code, `The server refused the client. ${own.message}`);
  if (isDenial(reaction)) {
    const advice = `If it goes by names, add ${formatName(certificate.subject)} to its list. Otherwise it wants a password.`;
    return finding(
      "name_not_listed",
      `The connection stands, but the server does not let "${title}" in. ${advice}`,
    );
  }
  const issuer = formatName(certificate.issuer);
  const untrusted = `The server does not trust "${title}". Add ${issuer}, or the certificate itself, to its truststore.`;
  return finding(...(("alert" in reaction && alerts[reaction.alert]) || ["untrusted", untrusted]));
}
