import { once } from "node:events";
import { get } from "node:https";
import type { Portal } from "./portal";

/** One of an unzipped JS7 bundle's stores, with the password from its `private.conf`. */
export function clientOf(files: Record<string, Uint8Array>, store: string) {
  const passphrase = /store-password = "(\w+)"/.exec(
    Buffer.from(files["private/private.conf"]).toString(),
  )?.[1];
  return { pfx: Buffer.from(files[`private/${store}`]), passphrase };
}

export async function requestWith({ port }: Portal, options: object) {
  const [response] = await once(
    get({ host: "127.0.0.1", servername: "localhost", port, path: "/login", agent: false, ...options }),
    "response",
  );
  return response.resume().statusCode;
}
