import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import type { FindDependent } from "@/lib/core/dependents";
import type { Hook } from "@/lib/core/hooks";

export const hostDependents: Hook<FindDependent> = { name: "host dependents" };

/** Whether a file with a stored password is put on this host. */
export const passwordsOnHost: Hook<(db: Reader, hostId: string) => Promise<boolean>> = {
  name: "passwords on a host",
};

/** Runs when a host is pinned to another key. It may then be another machine. */
export const hostPinned: Hook<(tx: Transaction, ctx: Context, hostId: string) => Promise<void>> = {
  name: "host pinned",
};
