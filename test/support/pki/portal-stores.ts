import { randomUUID } from "node:crypto";
import { unlock } from "@/lib/formats/keystore/locking";
import { readKeystore } from "@/lib/formats/keystore/read-keystore";
import { writeKeystore } from "@/lib/formats/keystore/write-keystore";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { ok } from "../person";

export const password = "changeit";

export const pemOf = (...samples) => certificatesToPem(samples.map(({ certificate }) => certificate));

export function uploadOf(entries, protection = {}) {
  return {
    file: writeKeystore(entries, { format: "pkcs12", password, ...protection }).toString("base64"),
    password,
  };
}

/** A new store in the portal, and the calls that most tests make on it. */
export async function storeWith(person, entries, fields = {}) {
  const body = {
    name: randomUUID(),
    kind: "keystore",
    ...uploadOf(entries, { format: "pkcs12" }),
    ...fields,
  };
  const { name } = await ok(person.post("/keystores", body));
  const path = `/keystores/${encodeURIComponent(name)}`;
  return {
    name,
    path,
    entry: (alias) => ok(person.get(`${path}/entries/${encodeURIComponent(alias)}`)),
    aliases: async () => (await ok(person.get(`${path}/entries?limit=1000`))).items.map(({ alias }) => alias),
    /** The entries of an export, keys included. */
    async exported() {
      const file = await ok(person.post(`${path}/export`, { format: "pkcs12", password }));
      return unlock(readKeystore(file, password).entries, () => [password]);
    },
  };
}
