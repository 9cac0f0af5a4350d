import { z } from "zod";
import { about } from "@/lib/core/configuration/about";
import type { Change } from "@/lib/core/configuration/schema";
import { secretReferenceSchema } from "@/lib/core/configuration/secret-references";
import {
  applyEach,
  type Entry,
  entriesOf,
  type Secrets,
  type Section,
} from "@/lib/core/configuration/section";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { parseInput } from "@/lib/core/parse-input";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { nameKey } from "@/lib/core/text";
import { traitsOf } from "../methods/traits-by-type";
import { foreignSections } from "../methods/type-settings";
import { draftChanges, draftNewService } from "./draft-service";
import { fieldsOf, findAllServices, findService, loadServices } from "./find-services";
import { tryNewSettings } from "./lockout-guard";
import { saveService } from "./save-service";
import { newServiceSchema, serviceChangesSchema } from "./schema";
import type { ServiceDraft } from "./service-draft";

const referringSchema = z.looseObject({ secret: secretReferenceSchema.optional() });

async function draftOf(db: Reader, ctx: Context, entry: Entry, secrets?: Secrets): Promise<ServiceDraft> {
  const { secret: reference, ...given } = parseInput(referringSchema, entry);
  const changes = { ...given, secret: secrets?.valueOf(reference) };
  const row = await findService(db, entry.name);
  const draft = await (row
    ? draftChanges(db, ctx, row, parseInput(serviceChangesSchema, changes))
    : draftNewService(db, ctx, parseInput(newServiceSchema, changes)));
  if (reference && changes.secret === undefined && !draft.secrets.secret) secrets?.miss(reference);
  return draft;
}

/** A second factor must be there before it is named, and can go only once it is named no more. */
async function inWorkingOrder(db: Reader, entries: Entry[]): Promise<Entry[]> {
  const services = await loadServices(db);
  const turnOf = (entry: Entry): number => {
    const present = services.find((service) => service.nameKey === nameKey(entry.name));
    if ((entry.secondFactor ?? present?.secondFactor) && !(entry.disabled ?? present?.disabled)) return 0;
    return present?.secondFactor ? 2 : 1;
  };
  return entries.toSorted((a, b) => turnOf(a) - turnOf(b));
}

export async function applyServices(
  tx: Transaction,
  ctx: Context,
  entries: Entry[],
  secrets?: Secrets,
  working: string[] = [],
): Promise<Change[]> {
  return applyEach("service", await inWorkingOrder(tx, entries), async (entry) => {
    const draft = await draftOf(tx, ctx, entry, secrets);
    if (draft.before && draft.changed.length === 0) return undefined;
    requireStepUp(ctx, "identity:services:manage");
    await saveService(tx, ctx, draft, working.includes(draft.id));
    return { action: draft.before ? "update" : "create", details: draft.changed };
  });
}

export const servicesSection: Section = {
  key: "services",
  position: 40,

  async read(ctx, refer) {
    return (await findAllServices(ctx.db.read)).map((row) => {
      const { mail, ...fields } = fieldsOf(row);
      const idle = [...foreignSections(fields.type), ...(traitsOf(fields).isExternal ? [] : ["groupRoles"])];
      const meaningful = Object.entries(fields).filter(([key]) => !idle.includes(key));
      const secret = row.sealedSecret && { secret: refer("service", row.name) };
      return { ...Object.fromEntries(meaningful), ...secret, mail };
    });
  },

  async check(ctx, value, secrets) {
    const working: string[] = [];
    for (const { groupRoles: _, ...entry } of await entriesOf("service", value)) {
      // The file may bring the roles that its mappings name, so these wait for the transaction.
      await about(`The service "${entry.name}"`, async () => {
        const draft = await draftOf(ctx.db.read, ctx, entry, secrets);
        if (!draft.before || draft.changed.length === 0) return;
        requireStepUp(ctx, "identity:services:manage");
        if (await tryNewSettings(ctx, draft)) working.push(draft.id);
      });
    }
    return working;
  },

  apply: async (tx, ctx, value, secrets, working) =>
    applyServices(tx, ctx, await entriesOf("service", value), secrets, working),
};
