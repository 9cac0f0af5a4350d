import type { Config } from "@/lib/core/config";
import type { IssuerAddresses } from "@/lib/formats/x509/addresses";

export function addressesOf(config: Config, name: string): IssuerAddresses {
  const root = `${config.pkiUrl}/pki/${encodeURIComponent(name)}`;
  return { certificate: `${root}/ca.crt`, crl: `${root}/crl`, ocsp: `${root}/ocsp` };
}

export function acmeRootOf(config: Config, name: string): string {
  return `${config.url}/acme/${encodeURIComponent(name)}`;
}
