import { z } from "zod";
import { changedPaths } from "@/lib/core/changes";
import { secretReferenceSchema } from "@/lib/core/configuration/secret-references";
import { applyEach, entriesOf, type Section } from "@/lib/core/configuration/section";
import { fieldError } from "@/lib/core/errors";
import { parseInput } from "@/lib/core/parse-input";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { hashToken } from "@/lib/core/tokens";
import { draftApplication } from "./draft-application";
import { findApplication, toApplication, withRolesAndService } from "./find-applications";
import { applicationChangesSchema, newApplicationSchema } from "./schema";
import { hasSecret, storeApplication } from "./store-application";

const referringSchema = z.looseObject({ secret: secretReferenceSchema.optional() });

/** It is stored under a fast hash, which protects only what cannot be guessed. */
const MIN_SECRET_LENGTH = 32;

export const applicationsSection: Section = {
  key: "applications",
  position: 50,

  async read(ctx, refer) {
    const rows = await ctx.db.read.application.findMany({
      include: withRolesAndService,
      orderBy: { nameKey: "asc" },
    });
    return rows.map((row) => ({
      ...toApplication(row),
      ...(row.secretHash && { secret: refer("application", row.name) }),
    }));
  },

  apply: async (tx, ctx, value, secrets) =>
    applyEach("application", await entriesOf("application", value), async (entry) => {
      const { secret: reference, ...given } = parseInput(referringSchema, entry);
      const row = await findApplication(tx, entry.name);
      const fields = await (row
        ? draftApplication(tx, toApplication(row), parseInput(applicationChangesSchema, given))
        : draftApplication(tx, parseInput(newApplicationSchema, given)));

      const offered = hasSecret(fields) ? secrets.valueOf(reference) : undefined;
      if (offered !== undefined && offered.length < MIN_SECRET_LENGTH) {
        throw fieldError(
          "secret",
          `Use at least ${MIN_SECRET_LENGTH} random characters, as from openssl rand -hex 32.`,
        );
      }
      if (hasSecret(fields) && !offered && !row?.secretHash) {
        if (!reference)
          throw fieldError(
            "secret",
            "Give the client secret as {env: NAME}, or make the application a public client.",
          );
        secrets.miss(reference);
      }
      const secret = offered && hashToken(offered) !== row?.secretHash ? offered : undefined;
      const details = row ? [...changedPaths(toApplication(row), fields), ...(secret ? ["secret"] : [])] : [];
      if (row && details.length === 0) return undefined;
      requireStepUp(ctx, "applications:manage");
      await storeApplication(tx, ctx, row, fields, secret);
      return { action: row ? "update" : "create", details };
    }),
};
