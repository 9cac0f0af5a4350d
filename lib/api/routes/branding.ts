import { MAX_LOGO_BYTES } from "@/lib/core/branding/branding";
import { updateBranding } from "@/lib/core/branding/change-branding";
import { readBranding, requireLogo } from "@/lib/core/branding/read-branding";
import { brandingChangesSchema, brandingSchema, logoUploadSchema } from "@/lib/core/branding/schema";
import { Download } from "../download";
import { route } from "../route";

const manage = { access: "settings:manage", fresh: true } as const;
const maxBodyBytes = 2 * MAX_LOGO_BYTES;

export const brandingRoutes = [
  route({
    method: "get",
    path: "/branding",
    summary: "Read the organisation's name, accent colour and logo",
    access: "public",
    answer: brandingSchema,
    run: ({ ctx }) => readBranding(ctx.db.read),
  }),
  route({
    ...manage,
    method: "patch",
    path: "/branding",
    summary: "Change the organisation's name, accent colour or logo",
    body: brandingChangesSchema,
    maxBodyBytes,
    answer: brandingSchema,
    run: ({ ctx, body }) => updateBranding(ctx, body),
  }),
  route({
    method: "get",
    path: "/branding/logo/:sha256",
    summary: "Download the logo",
    access: "public",
    answer: "file",
    async run({ ctx, params }) {
      const { type, content } = await requireLogo(ctx.db.read, params.sha256);
      return new Download(type.replace("image/", "logo."), type, content, {
        "cache-control": "public, max-age=31536000, immutable",
        "content-security-policy": "sandbox; default-src 'none'",
      });
    },
  }),
  route({
    ...manage,
    method: "put",
    path: "/branding/logo",
    summary: "Upload the logo",
    body: logoUploadSchema,
    maxBodyBytes,
    answer: brandingSchema,
    run: ({ ctx, body }) => updateBranding(ctx, { logo: body.file }),
  }),
  route({
    ...manage,
    method: "delete",
    path: "/branding/logo",
    summary: "Remove the logo",
    async run({ ctx }) {
      await updateBranding(ctx, { logo: null });
    },
  }),
] as const;
