import { toPem } from "@/lib/formats/text/pem";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { isSelfSigned } from "@/lib/formats/x509/chain";
import type { ServerIdentity } from "./server/own-identity";

/** In the form that Node's TLS takes. The root is left out: the peer has it already, or would not trust it. */
export function toKeyAndCert({ key, chain }: ServerIdentity): { key: string; cert: string } {
  const sent = chain.filter((certificate, position) => position === 0 || !isSelfSigned(certificate));
  return { key: toPem("PRIVATE KEY", key), cert: certificatesToPem(sent) };
}
