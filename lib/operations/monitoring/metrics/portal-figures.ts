import { activeStates, countOrders } from "@/lib/automation/orders";
import { timeOfLastEvent } from "@/lib/core/audit/find-events";
import type { Context } from "@/lib/core/context";
import { countLoginsToday } from "@/lib/identity";
import { countMails } from "@/lib/notifications";
import { listAuthorityExpiries } from "@/lib/pki/authorities";
import { firstKeyPairExpiry } from "@/lib/pki/inventory";

/** A figure from the database, and so the same on every node. */
export interface Figure {
  name: string;
  help: string;
  type: "gauge" | "counter";
  label?: string;
  /** Pairs of the label's value and a number. A time that does not exist has no pair. */
  read(ctx: Context): Promise<[string, number][]>;
}

function timeOf(label: string, time: Date | null | undefined): [string, number][] {
  return time ? [[label, time.getTime() / 1000]] : [];
}

function countEach<Label extends string>(
  labels: readonly Label[],
  count: (label: Label) => Promise<number>,
): Promise<[string, number][]> {
  return Promise.all(labels.map(async (label): Promise<[string, number]> => [label, await count(label)]));
}

export const portalFigures: Figure[] = [
  {
    name: "keystead_logins_total",
    help: "Completed logins and failed steps since midnight UTC.",
    type: "counter",
    label: "outcome",
    read: (ctx) =>
      countEach(["succeeded", "failed"], (outcome) => countLoginsToday(ctx, outcome === "succeeded")),
  },
  {
    name: "keystead_mails",
    help: "Mails in the outbox that have not been sent.",
    type: "gauge",
    label: "state",
    read: (ctx) => countEach(["waiting", "queued", "retrying", "failed"], (state) => countMails(ctx, state)),
  },
  {
    name: "keystead_orders",
    help: "Orders that are queued or running, and failed ones that are still kept.",
    type: "gauge",
    label: "state",
    read: ({ db }) => countEach([...activeStates, "failed"], (state) => countOrders(db.read, state)),
  },
  {
    name: "keystead_key_pair_expiry_timestamp_seconds",
    help: "The earliest end among the certificates of key pairs in keystores.",
    type: "gauge",
    read: async (ctx) => timeOf("", await firstKeyPairExpiry(ctx)),
  },
  {
    name: "keystead_authority_expiry_timestamp_seconds",
    help: "The end of each authority's certificate.",
    type: "gauge",
    label: "authority",
    read: async ({ db }) =>
      (await listAuthorityExpiries(db.read)).flatMap(({ name, certificate }) => timeOf(name, certificate)),
  },
  {
    name: "keystead_crl_expiry_timestamp_seconds",
    help: "The nextUpdate of each authority's CRL.",
    type: "gauge",
    label: "authority",
    read: async ({ db }) =>
      (await listAuthorityExpiries(db.read)).flatMap(({ name, crl }) => timeOf(name, crl)),
  },
  {
    name: "keystead_backup_timestamp_seconds",
    help: "When the last backup was made.",
    type: "gauge",
    read: async ({ db }) => timeOf("", await timeOfLastEvent(db.read, "backup.made")),
  },
];
