import { z } from "zod";
import { parseInput } from "@/lib/core/parse-input";
import { UPLOAD_BODY_BYTES } from "@/lib/formats/files/schema";
import { warningSchema } from "@/lib/formats/views";
import {
  compareVersions,
  createStore,
  deleteStore,
  getStore,
  listStores,
  listVersions,
  restoreVersion,
  updateStore,
} from "@/lib/pki/keystores";
import {
  newStoreSchema,
  storeChangesSchema,
  storeQuerySchema,
  storeSchema,
} from "@/lib/pki/keystores/stores/schema";
import {
  basedOnSchema,
  comparisonQuerySchema,
  differenceSchema,
  savedSchema,
  versionNumberSchema,
  versionQuerySchema,
  versionSchema,
} from "@/lib/pki/keystores/versions/schema";
import { listRoute, route } from "../route";

export const keystoreRoutes = [
  listRoute({
    path: "/keystores",
    summary: "List keystores and truststores by name",
    access: "pki:keystores:view",
    query: storeQuerySchema,
    item: storeSchema,
    run: ({ ctx, query }) => listStores(ctx, query),
  }),
  route({
    method: "post",
    path: "/keystores",
    summary: "Create a store, empty or from a file",
    access: "pki:keystores:manage",
    body: newStoreSchema,
    maxBodyBytes: UPLOAD_BODY_BYTES,
    answer: storeSchema.extend({ warnings: z.array(warningSchema) }),
    status: 201,
    run: ({ ctx, body }) => createStore(ctx, body),
  }),
  route({
    method: "get",
    path: "/keystores/:name",
    summary: "Read a store",
    access: "pki:keystores:view",
    answer: storeSchema,
    run: ({ ctx, params }) => getStore(ctx.db.read, params.name),
  }),
  route({
    method: "patch",
    path: "/keystores/:name",
    summary: "Rename a store, or change its description or usual format",
    access: "pki:keystores:manage",
    body: storeChangesSchema,
    answer: storeSchema,
    run: ({ ctx, params, body }) => updateStore(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/keystores/:name",
    summary: "Delete a store with its history and all its keys, for good",
    access: "pki:keystores:manage",
    fresh: true,
    query: basedOnSchema,
    run: ({ ctx, params, query }) => deleteStore(ctx, params.name, query.basedOn),
  }),
  listRoute({
    path: "/keystores/:name/versions",
    summary: "List a store's versions, newest first",
    access: "pki:keystores:view",
    query: versionQuerySchema,
    item: versionSchema,
    run: ({ ctx, params, query }) => listVersions(ctx, params.name, query),
  }),
  route({
    method: "get",
    path: "/keystores/:name/comparison",
    summary: "Compare the entries of two versions",
    access: "pki:keystores:view",
    query: comparisonQuerySchema,
    answer: z.object({ differences: z.array(differenceSchema) }),
    run: async ({ ctx, params, query }) => ({
      differences: await compareVersions(ctx, params.name, query.from, query.to),
    }),
  }),
  route({
    method: "post",
    path: "/keystores/:name/versions/:number/restore",
    summary: "Make a new version with the entries of an old one",
    access: "pki:keystores:manage",
    body: basedOnSchema,
    answer: savedSchema,
    run: ({ ctx, params, body }) =>
      restoreVersion(ctx, params.name, parseInput(versionNumberSchema, params.number), body.basedOn),
  }),
] as const;
