import { z } from "zod";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import { secretReferenceSchema } from "@/lib/core/configuration/secret-references";
import type { Entry } from "@/lib/core/configuration/section";
import { applyEach, entriesOf, type Section } from "@/lib/core/configuration/section";
import { parseInput } from "@/lib/core/parse-input";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { addConnection } from "./create-connection";
import { findAllConnections, findConnection, passwordPlace, settingsOf } from "./find-connections";
import { connectionChangesSchema, newConnectionSchema } from "./schema";
import { changeConnection } from "./update-connection";

const referringSchema = z.looseObject({ password: secretReferenceSchema.optional() });

/** The new default is applied first, since a portal with connections must always have one. */
function defaultFirst(entries: Entry[]): Entry[] {
  return entries.toSorted((a, b) => Number(b.default === true) - Number(a.default === true));
}

export const mailConnectionsSection: Section = {
  key: "mailConnections",
  position: 30,

  async read(ctx, refer) {
    const rows = await findAllConnections(ctx.db.read);
    return rows.map(settingsOf).map(({ hasPassword, default: isDefault, ...fields }) => ({
      ...fields,
      ...(isDefault && { default: true }),
      ...(hasPassword && { password: refer("mail", fields.name) }),
    }));
  },

  apply: async (tx, ctx, value, secrets) =>
    applyEach("mail connection", defaultFirst(await entriesOf("mail connection", value)), async (entry) => {
      const { password: reference, status: _, ...given } = parseInput(referringSchema, entry);
      const password = secrets.valueOf(reference);
      const row = await findConnection(tx, entry.name);
      const details: string[] = [];
      if (row) {
        const before = settingsOf(row);
        details.push(
          ...changedPaths(before, applyChanges(before, parseInput(connectionChangesSchema, given))),
        );
        const stored = row.sealedPassword && ctx.sealer.open(passwordPlace(row.id), row.sealedPassword);
        if (password !== undefined && password !== (stored?.toString() ?? "")) details.push("password");
      }
      const isKept = row?.sealedPassword && !details.includes("host");
      if (reference && password === undefined && !isKept) secrets.miss(reference);
      if (row && details.length === 0) return undefined;

      requireStepUp(ctx, "mail:connections:manage");
      const fields = { ...given, password };
      await (row
        ? changeConnection(tx, ctx, row.name, parseInput(connectionChangesSchema, fields))
        : addConnection(tx, ctx, parseInput(newConnectionSchema, fields)));
      return { action: row ? "update" : "create", details };
    }),
};
