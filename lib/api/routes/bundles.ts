import { listQuerySchema } from "@/lib/core/paging";
import {
  createBundle,
  deleteBundle,
  downloadHostFiles,
  getBundle,
  listBundles,
  updateBundle,
} from "@/lib/pki/bundles";
import {
  bundlePlanSchema,
  bundleSchema,
  bundleSummarySchema,
  newBundleSchema,
  savedBundleSchema,
} from "@/lib/pki/bundles/schema";
import { toDownload } from "../download";
import { listRoute, route } from "../route";

const saves = { access: "pki:bundles:manage", answer: savedBundleSchema, maxBodyBytes: 512 * 1024 } as const;

export const bundleRoutes = [
  listRoute({
    path: "/bundles",
    summary: "List the bundles",
    access: "pki:bundles:view",
    query: listQuerySchema,
    item: bundleSummarySchema,
    run: ({ ctx, query }) => listBundles(ctx, query),
  }),
  route({
    ...saves,
    method: "post",
    path: "/bundles",
    summary: "Issue keys and certificates for the hosts of an installation. Also needs pki:authorities:issue",
    body: newBundleSchema,
    status: 201,
    run: ({ ctx, body }) => createBundle(ctx, body),
  }),
  route({
    method: "get",
    path: "/bundles/:name",
    summary: "Read a bundle",
    access: "pki:bundles:view",
    answer: bundleSchema,
    run: ({ ctx, params }) => getBundle(ctx, params.name),
  }),
  route({
    ...saves,
    method: "put",
    path: "/bundles/:name",
    summary: "Change a bundle. What no longer fits is issued anew, and hosts that leave are revoked",
    body: bundlePlanSchema,
    run: ({ ctx, params, body }) => updateBundle(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/bundles/:name",
    summary: "Delete a bundle. Its keystore and certificates stay",
    access: "pki:bundles:manage",
    run: ({ ctx, params }) => deleteBundle(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/bundles/:name/hosts/:host/download",
    summary: "Download a host's stores, configuration and guide as a zip",
    access: "pki:bundles:download",
    fresh: true,
    answer: "file",
    run: ({ ctx, params }) => downloadHostFiles(ctx, params.name, params.host).then(toDownload),
  }),
] as const;
