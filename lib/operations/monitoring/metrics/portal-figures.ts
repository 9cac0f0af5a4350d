import { activeStates } from "@/lib/automation/orders/stored-order";
import type { Context } from "@/lib/core/context";
import { dayOf } from "@/lib/identity/history/record-login";
import { countMails } from "@/lib/notifications/mail/outbox/read-outbox";
import { matching } from "@/lib/pki/inventory/find-certificates";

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
    read: ({ db, clock }) =>
      countEach(["succeeded", "failed"], async (outcome) => {
        const where = { day: dayOf(clock.now()), succeeded: outcome === "succeeded" };
        return (await db.read.loginEvent.aggregate({ where, _sum: { count: true } }))._sum.count ?? 0;
      }),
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
    read: ({ db }) =>
      countEach([...activeStates, "failed"], (state) => db.read.order.count({ where: { state } })),
  },
  {
    name: "keystead_key_pair_expiry_timestamp_seconds",
    help: "The earliest end among the certificates of key pairs in keystores.",
    type: "gauge",
    async read({ db, clock }) {
      const where = matching({ role: "own" }, clock.now());
      const first = await db.read.certificate.findFirst({
        where,
        orderBy: { notAfter: "asc" },
        select: { notAfter: true },
      });
      return timeOf("", first?.notAfter);
    },
  },
  {
    name: "keystead_authority_expiry_timestamp_seconds",
    help: "The end of each authority's certificate.",
    type: "gauge",
    label: "authority",
    async read({ db }) {
      const rows = await db.read.authority.findMany({
        select: { name: true, certificate: { select: { notAfter: true } } },
      });
      return rows.flatMap(({ name, certificate }) => timeOf(name, certificate?.notAfter));
    },
  },
  {
    name: "keystead_crl_expiry_timestamp_seconds",
    help: "The nextUpdate of each authority's CRL.",
    type: "gauge",
    label: "authority",
    async read({ db }) {
      const rows = await db.read.authority.findMany({
        select: { name: true, crl: { select: { nextUpdate: true } } },
      });
      return rows.flatMap(({ name, crl }) => timeOf(name, crl?.nextUpdate));
    },
  },
  {
    name: "keystead_backup_timestamp_seconds",
    help: "When the last backup was made.",
    type: "gauge",
    async read({ db }) {
      const where = { action: "backup.made" };
      const last = await db.read.auditEvent.findFirst({
        where,
        orderBy: { id: "desc" },
        select: { at: true },
      });
      return timeOf("", last?.at);
    },
  },
];
