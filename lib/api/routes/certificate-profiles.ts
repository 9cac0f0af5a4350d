import { listQuerySchema } from "@/lib/core/paging";
import { createProfile, deleteProfile, listProfiles, updateProfile } from "@/lib/pki/authorities";
import { newProfileSchema, profileChangesSchema, profileSchema } from "@/lib/pki/authorities/profiles/schema";
import { listRoute, route } from "../route";

const changesCa = { access: "pki:authorities:manage", fresh: true } as const;

export const certificateProfileRoutes = [
  listRoute({
    path: "/certificate-profiles",
    summary: "List the profiles by which authorities issue",
    access: "pki:authorities:view",
    query: listQuerySchema,
    item: profileSchema,
    run: ({ ctx, query }) => listProfiles(ctx.db.read, query),
  }),
  route({
    ...changesCa,
    method: "post",
    path: "/certificate-profiles",
    summary: "Add a profile. What is left out is as for servers",
    body: newProfileSchema,
    answer: profileSchema,
    status: 201,
    run: ({ ctx, body }) => createProfile(ctx, body),
  }),
  route({
    ...changesCa,
    method: "patch",
    path: "/certificate-profiles/:name",
    summary: "Change a profile",
    body: profileChangesSchema,
    answer: profileSchema,
    run: ({ ctx, params, body }) => updateProfile(ctx, params.name, body),
  }),
  route({
    ...changesCa,
    method: "delete",
    path: "/certificate-profiles/:name",
    summary: "Delete a profile, or reset a built-in one",
    run: ({ ctx, params }) => deleteProfile(ctx, params.name),
  }),
] as const;
