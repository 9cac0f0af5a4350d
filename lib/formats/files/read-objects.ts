import { KeysteadError } from "@/lib/core/errors";
import type { PrivateKey } from "../keys/private-key";
import { unlock } from "../keystore/locking";
import { readKeystore } from "../keystore/read-keystore";
import { type Certificate, distinctCertificates } from "../x509/certificate";
import type { Crl } from "../x509/crl";
import type { Request } from "../x509/request";
import { detectFile } from "./detect-file";
import type { Item } from "./items";

// For callers that expect one kind of thing, in whatever form it comes.

const kindNames = {
  certificate: "a certificate",
  csr: "a certificate request",
  crl: "a CRL",
  key: "a private key",
  "public-key": "a public key",
};

function expectItems<Kind extends Item["kind"]>(
  file: Buffer,
  kind: Kind,
): [Item & { kind: Kind }, ...(Item & { kind: Kind })[]] {
  const detected = detectFile(file);
  const items = detected.format === "items" ? detected.items : [];
  const [first, ...rest] = items.filter((item): item is Item & { kind: Kind } => item.kind === kind);
  if (first) return [first, ...rest];
  const found =
    detected.format === "items" ? (items[0] ? kindNames[items[0].kind] : "nothing") : "a keystore";
  throw new KeysteadError(
    "wrong_contents",
    `This should be ${kindNames[kind]}, but the file holds ${found}.`,
  );
}

export function readCertificates(file: Buffer): [Certificate, ...Certificate[]] {
  const items = expectItems(file, "certificate");
  return [
    items[0].certificate,
    ...distinctCertificates(items.map(({ certificate }) => certificate)).slice(1),
  ];
}

export function readRequestFile(file: Buffer): Request {
  const [{ request }, ...rest] = expectItems(file, "csr");
  if (rest.some((other) => !other.request.der.equals(request.der)))
    throw new KeysteadError(
      "wrong_contents",
      "This should be one certificate request, but the file holds several.",
    );
  return request;
}

export function readCrlFile(file: Buffer): Crl {
  return expectItems(file, "crl")[0].crl;
}

/** The one private key in a key file or a keystore, with any certificates that came with it. */
export function readKeyFile(
  file: Buffer,
  password: string | undefined,
): { key: PrivateKey; certificates: Certificate[] } {
  const { entries } = readKeystore(file, password);
  const keys = entries.filter(({ type }) => type === "key");
  const [entry] = keys.length === 1 ? unlock(keys, () => [password ?? ""]) : [];
  if (entry?.type !== "key")
    throw new KeysteadError(
      "wrong_contents",
      `This should be one private key, but the file holds ${keys.length || "none"}.`,
    );
  return { key: entry.key, certificates: entries.flatMap(({ chain }) => chain) };
}
