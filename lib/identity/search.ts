import type { Context } from "@/lib/core/context";
import type { ListQuery } from "@/lib/core/paging";
import { holds } from "@/lib/core/permissions/holds";
import type { SearchSource } from "@/lib/core/search/search-source";
import { hrefWith, itemHref, searchSource } from "@/lib/core/search/search-source";
import { listAccounts } from "./accounts/find-accounts";
import { listApiTokens, listOwnApiTokens } from "./api-tokens/find-tokens";
import type { ApiToken } from "./api-tokens/schema";
import { listApplications } from "./applications/find-applications";
import { listBlocks } from "./blocklist/blocklist";
import { listInvitations } from "./invitations/list-invitations";
import { listRegistrations } from "./registrations/find-registrations";
import { listRoles } from "./roles/find-roles";
import { listServices } from "./services/find-services";

/** Whoever may see everyone's tokens finds their own among those. */
async function listOtherwiseUnseenTokens(ctx: Context, query: ListQuery): Promise<{ items: ApiToken[] }> {
  const isUnseen = ctx.actor.session && !holds(ctx.actor.rules, "identity:logins:view");
  return isUnseen ? listOwnApiTokens(ctx, query) : { items: [] };
}

export const search: SearchSource[] = [
  searchSource({
    kind: "account",
    access: "identity:accounts:view",
    list: listAccounts,
    byName: true,
    present: ({ name, displayName, email }) => ({
      title: name,
      detail: [displayName, email].filter(Boolean).join(" · "),
      href: hrefWith("/accounts", { open: name }),
    }),
  }),
  searchSource({
    kind: "role",
    access: "identity:roles:view",
    list: listRoles,
    byName: true,
    present: ({ name, description }) => ({
      title: name,
      detail: description,
      href: itemHref("/roles", name),
    }),
  }),
  searchSource({
    kind: "service",
    access: "identity:services:view",
    list: listServices,
    present: ({ name, label }) => ({
      title: name,
      detail: label,
      href: itemHref("/identity-services", name),
    }),
  }),
  searchSource({
    kind: "application",
    access: "applications:view",
    list: listApplications,
    byName: true,
    present: ({ name, description }) => ({
      title: name,
      detail: description,
      href: itemHref("/applications", name),
    }),
  }),
  searchSource({
    kind: "invitation",
    access: "identity:accounts:invite",
    list: listInvitations,
    present: ({ account, email }) => ({
      title: account,
      detail: email,
      href: hrefWith("/invitations", { q: account }),
    }),
  }),
  searchSource({
    kind: "blocked-name",
    access: "identity:accounts:view",
    list: listBlocks,
    byName: true,
    present: ({ name, reason }) => ({
      title: name,
      detail: reason,
      href: hrefWith("/accounts", { tab: "blocklist", q: name }),
    }),
  }),
  searchSource({
    kind: "registration",
    access: "identity:registrations:view",
    isHistory: true,
    list: listRegistrations,
    present: ({ id, account, status }) => ({
      title: account,
      detail: status,
      href: hrefWith("/registrations", { token: id }),
    }),
  }),
  searchSource({
    kind: "token",
    access: "identity:logins:view",
    list: listApiTokens,
    present: ({ name, account }) => ({
      title: name,
      detail: account,
      href: hrefWith("/sign-ins", { tab: "tokens", q: `${name} ${account}` }),
    }),
  }),
  searchSource({
    kind: "token",
    access: "signed-in",
    list: listOtherwiseUnseenTokens,
    present: ({ name }) => ({ title: name, detail: "Yours", href: "/profile" }),
  }),
];
