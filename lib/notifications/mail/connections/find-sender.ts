import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import type { Hook } from "@/lib/core/hooks";
import { answersTo } from "@/lib/core/hooks";
import { nameKey } from "@/lib/core/text";
import { meansDefault } from "./find-connections";

export interface ConnectionUser {
  /** Words that can open a sentence, such as `The service "staff"`. */
  who: string;
  connection: string;
}

/** Everything that names a mail connection. */
export const connectionUsers: Hook<(db: Reader) => Promise<ConnectionUser[]>> = {
  name: "mail connection users",
};

/** Something that sends through a connection of this name. */
export async function findSender(db: Reader, ctx: Context, name: string): Promise<string | undefined> {
  if (meansDefault(name)) return undefined;
  for (const listUsers of answersTo(ctx, connectionUsers)) {
    const user = (await listUsers(db)).find(({ connection }) => nameKey(connection) === nameKey(name));
    if (user) return user.who;
  }
  return undefined;
}
