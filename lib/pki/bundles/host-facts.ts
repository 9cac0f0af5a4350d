import type { KeyEntry } from "@/lib/formats/keystore/entry";
import type { IssuerAddresses } from "@/lib/formats/x509/addresses";
import type { Certificate } from "@/lib/formats/x509/certificate";
import type { Side } from "./plan";
import type { Host, Plan } from "./schema";
import type { Secrets } from "./secrets";

/** Everything that one host's files are made from. It gives access to that host's keys only. */
export interface HostFacts {
  bundle: string;
  plan: Plan;
  host: Host;
  secrets: Secrets;
  storePassword: string;
  keyPair(side: Side): KeyEntry;
  chain(owner: Host, side: Side): Certificate[];
  leaf(owner: Host, side: Side): Certificate;
  /** Of the authority that issues to clients. */
  clientChain: Certificate[];
  clientAddresses: IssuerAddresses;
}

/** A file before its keystores are encrypted, which is the slow part. */
export type Draft = { path: string } & (
  | { text: string; secret?: boolean }
  | { keyPair: KeyEntry }
  | { trusted: Certificate[] }
);

/** `false` leaves a line out, so that a condition can stand in the list. */
export function lines(...parts: (string | false | undefined | (string | false)[])[]): string {
  return `${parts
    .flat()
    .filter((part) => typeof part === "string")
    .join("\n")}\n`;
}

export function guide(
  facts: HostFacts,
  product: string,
  steps: (string | false)[],
  notes: (string | false)[] = [],
): Draft {
  const { bundle, host } = facts;
  const text = lines(
    `${product} at ${host.name}:${host.port}, of the bundle ${bundle}`,
    "",
    steps.filter(Boolean).map((step, index) => `${index + 1}. ${step}`),
    "",
    notes,
    `The certificate ends on ${facts.leaf(host, "server").notAfter.toISOString().slice(0, 10)}. Renew it in Keystead, and download this zip again.`,
    "The zip holds private keys and passwords. Delete it once the files are in place.",
  );
  return { path: "README.txt", text, secret: true };
}
