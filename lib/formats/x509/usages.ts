/** RFC 5280 §4.2.1.3, in the order of their bits. */
export const keyUsages = [
  "digitalSignature",
  "nonRepudiation",
  "keyEncipherment",
  "dataEncipherment",
  "keyAgreement",
  "keyCertSign",
  "cRLSign",
  "encipherOnly",
  "decipherOnly",
] as const;

export type KeyUsage = (typeof keyUsages)[number];

/** RFC 5280 §4.2.1.12, and the ones that Windows CAs add. */
export const extendedKeyUsages = {
  serverAuth: "1.3.6.1.5.5.7.3.1",
  clientAuth: "1.3.6.1.5.5.7.3.2",
  codeSigning: "1.3.6.1.5.5.7.3.3",
  emailProtection: "1.3.6.1.5.5.7.3.4",
  timeStamping: "1.3.6.1.5.5.7.3.8",
  OCSPSigning: "1.3.6.1.5.5.7.3.9",
  ipsecIKE: "1.3.6.1.5.5.7.3.17",
  smartcardLogon: "1.3.6.1.4.1.311.20.2.2",
  anyExtendedKeyUsage: "2.5.29.37.0",
} as const;

/** The usage's name, or its OID if it has none. */
export function extendedKeyUsageName(oid: string): string {
  return Object.entries(extendedKeyUsages).find(([, known]) => known === oid)?.[0] ?? oid;
}

/** What TLS, or a CA, needs. Only an RSA key can encipher another. */
export function usualKeyUsages(algorithm: string, authority: boolean): KeyUsage[] {
  if (authority) return ["keyCertSign", "cRLSign"];
  return algorithm === "RSA" ? ["digitalSignature", "keyEncipherment"] : ["digitalSignature"];
}
