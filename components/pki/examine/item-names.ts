import { keyLabel } from "@/lib/formats/keys/key-types";
import type { ItemView } from "@/lib/formats/views";

export const kindNames: Record<ItemView["kind"], string> = {
  certificate: "Certificate",
  csr: "Certificate request",
  crl: "Revocation list",
  key: "Private key",
  "public-key": "Public key",
  secret: "Secret key",
};

export function titleOf(item: ItemView): string {
  if (item.kind === "certificate" || item.kind === "csr") return item.title;
  if (item.kind === "crl") return item.issuer;
  return item.algorithm ? keyLabel({ ...item, algorithm: item.algorithm }) : kindNames[item.kind];
}
