import { sha256 } from "@/lib/formats/fingerprint";
import type { IdentityMethod } from "../identity-method";
import { issuersOf, tidyIssuers } from "./issuers";
import { certificateTraits } from "./traits";

export const certificateMethod: IdentityMethod<typeof certificateTraits> = {
  wording: { needed: "a certificate", changed: "A certificate", isNamed: true },
  authentication: () => ({ amr: ["pop"], factors: ["pop"] }),
  obstacle({ clientCertificates }, { certificate: { trust, issuers } }) {
    if (clientCertificates.mode === "none") return "needs the setting KEYSTEAD_CLIENT_CERTS";
    return trust === "issuers" && issuers.length === 0 ? "trusts no issuer yet" : null;
  },
  whereEnrolled: (_config, service) => ({ proofs: { some: { realm: certificateTraits.realm(service) } } }),
  trustedIssuerKeys: (service) => issuersOf(service).map(({ spki }) => sha256(spki)),
  async prepare(_db, _ctx, { fields, secrets }, changes) {
    const uploads = changes.certificate?.issuers;
    const issuers = uploads ? tidyIssuers(uploads) : fields.certificate.issuers;
    return { fields: { ...fields, certificate: { ...fields.certificate, issuers } }, secrets };
  },
  grantsTrust: ({ changed }) => changed.includes("certificate.issuers"),
  withdrawsTrust: ({ before, fields }) =>
    (before?.certificate.issuers ?? []).some((issuer) => !fields.certificate.issuers.includes(issuer)),
  keys: null,
  password: null,
  server: null,
};
