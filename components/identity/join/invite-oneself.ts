import { api, call } from "@/components/api/client";

/** Resolves to the token of an invitation to one's own account. */
export async function inviteOneself(account: string, service: string, roles: string[]): Promise<string> {
  const { link } = await call(api.invitations.$post, { json: { account, service, roles } });
  return new URL(link).searchParams.get("token") ?? "";
}
