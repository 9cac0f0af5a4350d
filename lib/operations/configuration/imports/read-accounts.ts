import { KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import type { ImportedAccount } from "@/lib/identity";
import { accountNameSchema } from "@/lib/identity/accounts/schema";
import { isAddress, splitAddresses } from "@/lib/notifications";
import type { Imported } from "./imported";
import { Fields, toBoolean, toList } from "./loose-values";

/** An import is one write, during which all others wait. */
const MAX_ACCOUNTS = 2000;
const MAX_FAULTS_NAMED = 10;

export const nameColumns = ["accountName", "account", "userName", "user", "login", "name"];

export interface AccountRecord {
  /** Such as "Line 4", for messages. */
  place: string;
  values: unknown;
}

function readAccount(fields: Fields, complain: (fault: string) => void): ImportedAccount {
  const quoted = (value: unknown): string => JSON.stringify(String(value).slice(0, 80));
  const given = String(fields.take(...nameColumns) ?? "").replace(/\s+/g, " ");
  const { data: name = "", error } = accountNameSchema.safeParse(given);
  if (error) complain(`${quoted(given)} cannot be an account's name. ${error.issues[0]?.message}`);

  const address = String(fields.take("email", "emailAddress", "mail", "mailAddress") ?? "");
  const [email = null, ...more] = splitAddresses(address.replace(/^\s*mailto:/i, ""));
  if (more.length > 0 || (email && !isAddress(email)))
    complain(`${quoted(address)} is not one mail address.`);

  const flag = (key: string): boolean => {
    const value = fields.take(key);
    const meant = toBoolean(value);
    if (meant === undefined) complain(`${key} must be true or false, not ${quoted(value)}.`);
    return meant ?? false;
  };
  return {
    name,
    email,
    disabled: flag("disabled"),
    blocked: flag("blocked"),
    roles: toList(fields.take("roles", "role")),
  };
}

/** Reads the accounts of a JS7 export or a sheet, and names every faulty one at once. */
export function readAccounts(records: AccountRecord[]): Imported {
  if (records.length > MAX_ACCOUNTS) {
    throw new KeysteadError(
      "too_large",
      `A file can have ${MAX_ACCOUNTS} accounts; this has ${records.length}.`,
    );
  }
  if (records.length === 0) throw new KeysteadError("wrong_contents", "The file lists no account.");
  const faults: string[] = [];
  const unread = new Set<string>();
  const places = new Map<string, string>();
  const accounts = records.map(({ place, values }) => {
    const fields = new Fields(values);
    const account = readAccount(fields, (fault) => faults.push(`${place}: ${fault}`));
    for (const key of fields.rest) unread.add(key);
    const earlier = places.get(nameKey(account.name));
    if (account.name && earlier) faults.push(`${place}: "${account.name}" is there already (${earlier}).`);
    places.set(nameKey(account.name), place.toLowerCase());
    return account;
  });
  if (faults.length > 0) {
    const more = faults.length > MAX_FAULTS_NAMED ? [`And ${faults.length - MAX_FAULTS_NAMED} more.`] : [];
    throw new KeysteadError("wrong_contents", [...faults.slice(0, MAX_FAULTS_NAMED), ...more].join("\n"));
  }
  return { kind: "accounts", accounts, ignored: [...unread].map((key) => `The field "${key}".`) };
}
