import { argon2d, argon2id } from "hash-wasm";
import kdbxweb, { type KdbxEntry, type KdbxGroup } from "kdbxweb";
import { messageOf } from "@/lib/core/errors";
import { jobFailure, own } from "../expressions/values";

export interface StoreAccess {
  file: Uint8Array;
  password?: string;
  keyFile?: Uint8Array;
}

/** Each entry's properties, by its path from the root group. */
export type Credentials = [path: string, properties: Record<string, string>][];

const ARGON2_1_3 = 0x13;

kdbxweb.CryptoEngine.setArgon2Impl(
  async (password, salt, memorySize, iterations, hashLength, parallelism, type, version) => {
    if (version !== ARGON2_1_3) throw new Error("it uses Argon2 1.0; save it with a current KeePass");
    const derive = type === kdbxweb.CryptoEngine.Argon2TypeArgon2d ? argon2d : argon2id;
    const input = { password: new Uint8Array(password), salt: new Uint8Array(salt) };
    return copyOf(
      await derive({ ...input, memorySize, iterations, hashLength, parallelism, outputType: "binary" }),
    );
  },
);

function copyOf(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}

const standardNames = { Title: "title", UserName: "user", Password: "password", URL: "url", Notes: "notes" };

function propertiesOf({ fields, binaries }: KdbxEntry): Record<string, string> {
  const texts = [...fields].map(([name, value]) => [
    own(standardNames, name) ?? name,
    typeof value === "string" ? value : value.getText(),
  ]);
  const attachments = [...binaries].map(([name, binary]) => {
    const content = "value" in binary && "hash" in binary ? binary.value : binary;
    const bytes =
      content instanceof kdbxweb.ProtectedValue
        ? content.getBinary()
        : new Uint8Array(content as ArrayBuffer);
    return [name, Buffer.from(bytes).toString()];
  });
  return Object.fromEntries([
    ...attachments.slice(0, 1).map(([, text]) => ["attachment", text]),
    ...attachments,
    ...texts,
  ]);
}

/** Reads a KeePass file. Its key derivation is slow, so this runs in a worker. */
export async function readCredentialStore({ file, password, keyFile }: StoreAccess): Promise<Credentials> {
  const secret = password ? kdbxweb.ProtectedValue.fromString(password) : null;
  const load = async (): Promise<kdbxweb.Kdbx> =>
    kdbxweb.Kdbx.load(copyOf(file), new kdbxweb.Credentials(secret, keyFile && copyOf(keyFile)));
  const store = await load().catch((error) => {
    const reason = error.code === "InvalidKey" ? "its password or key file is wrong" : messageOf(error);
    throw jobFailure(`The credential store does not open: ${reason}.`);
  });
  const within = (group: KdbxGroup, path: string): Credentials => {
    if (group.uuid.equals(store.meta.recycleBinUuid)) return [];
    const entries = group.entries
      .map(propertiesOf)
      .map((entry): Credentials[number] => [`${path}/${entry.title}`, entry]);
    return [...entries, ...group.groups.flatMap((inner) => within(inner, `${path}/${inner.name}`))];
  };
  return store.groups.flatMap((root) => within(root, root.name ?? ""));
}
