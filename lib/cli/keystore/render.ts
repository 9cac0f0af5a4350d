import { keyLabel } from "@/lib/formats/keys/key-types";
import { colonHex } from "@/lib/formats/text/hex";
import type { ExtensionView, ItemView } from "@/lib/formats/views";

type Field = [label: string, value: string | string[] | undefined];

function block(heading: string, fields: Field[]): string[] {
  const lines = fields.flatMap(([label, value]) =>
    [value ?? []].flat().map((line, index) => `  ${(index === 0 ? `${label}:` : "").padEnd(13)} ${line}`),
  );
  return [heading, ...lines];
}

function extensions(views: ExtensionView[]): Field {
  return [
    "Extensions",
    views.flatMap(({ name, critical, lines }) => [
      critical ? `${name} (critical)` : name,
      ...lines.map((line) => `  ${line}`),
    ]),
  ];
}

const locked = "Locked by a password of its own";

function describe(item: ItemView): [heading: string, fields: Field[]] {
  switch (item.kind) {
    case "certificate":
      return [
        `Certificate ${item.title}`,
        [
          ["Subject", item.subject || "(empty)"],
          ["Issuer", item.selfSigned ? `${item.issuer} (self-signed)` : item.issuer],
          ["Serial", item.serial],
          ["Valid", `from ${item.notBefore} until ${item.notAfter}`],
          ["Key", keyLabel(item.key)],
          ["Signature", item.signatureAlgorithm],
          ["Version", String(item.version)],
          ["SHA-256", colonHex(item.sha256)],
          ["SHA-1", colonHex(item.sha1)],
          extensions(item.extensions),
        ],
      ];
    case "csr":
      return [
        `Certificate request ${item.title}`,
        [
          ["Subject", item.subject || "(empty)"],
          ["Key", keyLabel(item.key)],
          ["Key SHA-256", item.spkiSha256],
          ["Signature", `${item.signatureAlgorithm}, ${item.signatureValid ? "valid" : "NOT valid"}`],
          extensions(item.extensions),
        ],
      ];
    case "crl":
      return [
        "Certificate revocation list",
        [
          ["Issuer", item.issuer],
          ["Issued", item.thisUpdate],
          ["Next update", item.nextUpdate ?? undefined],
          ["Signature", item.signatureAlgorithm],
          extensions(item.extensions),
          [
            "Revoked",
            item.revoked.length === 0
              ? "none"
              : item.revoked.map(({ serial, at, reason }) => `${serial}  ${at}  ${reason ?? ""}`.trimEnd()),
          ],
        ],
      ];
    case "secret":
      return ["Secret key", [["Key", item.locked ? locked : `${item.algorithm} ${item.bits}`]]];
    default:
      return [
        item.kind === "key" ? "Private key" : "Public key",
        [
          ["Key", item.algorithm && keyLabel({ ...item, algorithm: item.algorithm })],
          ["Key SHA-256", item.spkiSha256],
          ["State", item.kind === "key" && item.locked ? locked : undefined],
        ],
      ];
  }
}

/** Items for a person to read, under their aliases if they have any. */
export function renderItems(items: ItemView[]): string[] {
  return items.flatMap((item, index) => {
    const [heading, fields] = describe(item);
    const alias =
      item.alias !== undefined && item.alias !== items[index - 1]?.alias
        ? [`Alias name: ${item.alias}`, ""]
        : [];
    return [
      ...(index > 0 ? [""] : []),
      ...alias,
      ...block(heading, [...fields, ["Warning", item.warnings.map(({ message }) => message)]]),
    ];
  });
}
