import type { Context } from "@/lib/core/context";
import type { Prisma } from "@/lib/core/database/database";
import type { Hook } from "@/lib/core/hooks";
import { answersTo } from "@/lib/core/hooks";
import type { Role } from "./schema";

export type CertificateFilter = Prisma.CertificateWhereInput;

/** A feature whose rows refer to stored certificates. The inventory is what these features list. */
export interface CertificateHolder {
  /** What it adds to the inventory. */
  listed: CertificateFilter[];
  /** What it holds in each of its roles. */
  roles: Partial<Record<Role, CertificateFilter>>;
  /** What none of its rows refers to, not even an old one. */
  unused: CertificateFilter;
  /** What a search word finds through the feature's own rows. */
  found?(word: { search: { contains: string } }): CertificateFilter;
}

export const certificateHolders: Hook<CertificateHolder> = { name: "certificate holders" };

/** The inventory, or its part in one role. */
export function held(ctx: Context, role?: Role): CertificateFilter {
  return {
    OR: answersTo(ctx, certificateHolders).flatMap((holder) =>
      role ? (holder.roles[role] ?? []) : holder.listed,
    ),
  };
}
