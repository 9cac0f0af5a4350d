import { organisationOf } from "@/lib/core/branding/branding";
import { readBranding } from "@/lib/core/branding/read-branding";
import type { Branding } from "@/lib/core/branding/schema";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import type { commonVariables } from "./variables";

/** Whom a mail is from. */
export interface Letterhead {
  branding: Branding;
  url: string;
}

export async function readLetterhead(db: Reader, ctx: Context): Promise<Letterhead> {
  return { branding: await readBranding(db), url: ctx.config.url };
}

export function commonValues({ branding, url }: Letterhead): Record<keyof typeof commonVariables, string> {
  return { ORGANISATION: organisationOf(branding), PORTAL_HOST: new URL(url).host, PORTAL_URL: url };
}
