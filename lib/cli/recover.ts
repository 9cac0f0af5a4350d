import { parseInput } from "@/lib/core/parse-input";
import { recover as startRecovery } from "@/lib/identity";
import { accountNameSchema } from "@/lib/identity/accounts/schema";
import { onTheHost } from "./on-the-host";
import { note } from "./terminal/print";

export async function recover(named: string | undefined): Promise<void> {
  const name = parseInput(accountNameSchema.optional(), named);
  const { account, service, suspended, link, expiresAt } = await onTheHost((ctx) => startRecovery(ctx, name));
  note(`This link adds a passkey for "${account}", as administrator, in the new service "${service}".`);
  note(`It works once, until ${expiresAt}.`);
  if (suspended.length > 0) {
    note(
      `"${service}" is required in place of ${suspended.join(" and ")}, so nobody else can sign in for now.`,
    );
  }
  note(`Mend what is broken, then delete "${service}". That puts the login policy back as it was.`);
  console.log(link);
}
