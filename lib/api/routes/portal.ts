import { z } from "zod";
import { alertSchema } from "@/lib/core/alerts";
import { changesSchema } from "@/lib/core/changes";
import { hideChecklist, readChecklist } from "@/lib/core/checklist/checklist";
import { checklistSchema } from "@/lib/core/checklist/schema";
import { searchHitSchema, searchQuerySchema } from "@/lib/core/search/schema";
import { searchRecords } from "@/lib/core/search/search-records";
import { readSettings, updateSettings } from "@/lib/core/settings/portal-settings";
import { settingsSchema } from "@/lib/core/settings/schema";
import { features } from "@/lib/features";
import { listOfferedServices } from "@/lib/identity";
import { offeredServiceSchema } from "@/lib/identity/services/schema";
import { route } from "../route";

export const portalRoutes = [
  route({
    method: "get",
    path: "/portal",
    summary: "The portal's configured address and its enabled identity services",
    access: "public",
    answer: z.object({
      url: z.string(),
      relatedOrigins: z.array(z.string()),
      rpId: z.string(),
      pkiUrl: z.string().describe("Where issued certificates send their users for the CRL and OCSP"),
      asksForCertificates: z.boolean(),
      services: z.array(offeredServiceSchema),
    }),
    run: async ({ ctx }) => ({
      url: ctx.config.url,
      relatedOrigins: ctx.config.relatedOrigins,
      rpId: ctx.config.rpId,
      pkiUrl: ctx.config.pkiUrl,
      asksForCertificates: ctx.config.clientCertificates.mode !== "none",
      services: await listOfferedServices(ctx),
    }),
  }),
  route({
    method: "get",
    path: "/attention",
    summary: "What needs the caller's attention, as far as their permissions reach",
    access: "signed-in",
    answer: z.object({ items: z.array(alertSchema) }),
    run: async ({ ctx }) => ({
      items: (await Promise.all(features.map(({ alerts }) => alerts?.(ctx) ?? []))).flat(),
    }),
  }),
  route({
    method: "get",
    path: "/search",
    summary: "Find records of every kind that the caller may see: the best five of each, best first",
    access: "signed-in",
    query: searchQuerySchema,
    answer: z.object({ items: z.array(searchHitSchema) }),
    run: async ({ ctx, query }) => ({
      items: await searchRecords(
        ctx,
        features.flatMap(({ search = [] }) => search),
        query.q,
      ),
    }),
  }),
  route({
    method: "get",
    path: "/checklist",
    summary: "The steps that a new portal needs, as far as the caller could take them",
    access: "settings:manage",
    answer: checklistSchema,
    run: ({ ctx }) => readChecklist(ctx, features),
  }),
  route({
    method: "patch",
    path: "/checklist",
    summary: "Hide the checklist from the home page, or show it again",
    access: "settings:manage",
    body: z.strictObject({ hidden: z.boolean() }),
    run: ({ ctx, body }) => hideChecklist(ctx, body.hidden),
  }),
  route({
    method: "get",
    path: "/settings",
    summary: "Read the portal's settings",
    access: "settings:view",
    answer: settingsSchema,
    run: ({ ctx }) => readSettings(ctx.db.read),
  }),
  route({
    method: "patch",
    path: "/settings",
    summary: "Change the portal's settings. Timeouts also apply to running sessions",
    access: "settings:manage",
    fresh: true,
    body: changesSchema(settingsSchema),
    answer: settingsSchema,
    run: ({ ctx, body }) => updateSettings(ctx, body),
  }),
] as const;
