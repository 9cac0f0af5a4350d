import type { Address, ProxyServer, Target } from "@/lib/automation/ssh";
import { knownKeys, readLoginKey, written } from "@/lib/automation/ssh";
import { SECOND } from "@/lib/core/clock";
import { KeysteadError } from "@/lib/core/errors";
import { decodeText } from "@/lib/formats/text/decode-text";
import { asNumber } from "../expressions/values";
import type { Arguments } from "./arguments";
import type { JobCall } from "./runtime";

async function proxyOf(args: Arguments): Promise<ProxyServer | undefined> {
  const host = await args.text("proxy_host");
  if (!host) return undefined;
  const named = await args.choice("proxy_type", ["http", "socks", "socks5"]);
  const type = named === "http" ? "http" : "socks5";
  const port = (await args.port("proxy_port")) ?? (type === "http" ? 80 : 1080);
  return {
    type,
    host,
    port,
    user: await args.text("proxy_user"),
    password: await args.text("proxy_password"),
  };
}

async function loginOf(
  { runtime }: JobCall,
  args: Arguments,
  known: Target["login"] | undefined,
): Promise<Target["login"]> {
  const method = await args.choice("auth_method", ["publickey", "password"]);
  const [password, named] = [await args.text("password"), await args.text("auth_file")];
  if (method === "password" || (!method && !named && password))
    return password ? { password } : (known ?? args.refuse("password", "is missing"));
  if (!named && known) return known;
  const file = named ?? runtime.defaultFiles.loginKey ?? args.refuse("auth_file", "is missing");
  // A credential store gives the key itself.
  const text = /-----BEGIN|^PuTTY-User-Key/.test(file)
    ? file
    : decodeText(await runtime.readFile(file, "credential"));
  return { key: readLoginKey(text, (await args.text("passphrase")) ?? password) };
}

async function hostKeysOf(call: JobCall, args: Arguments, address: Address): Promise<Target["hostKeys"]> {
  if (!(await args.flag("strict_hostkey_checking", true))) return "any";
  const path = (await args.text("hostkey_location")) ?? call.runtime.defaultFiles.knownHosts;
  const file = path === undefined ? "" : decodeText(await call.runtime.readFile(path, "credential"));
  const keys = knownKeys(file, address.host, address.port);
  if (keys.length > 0) return keys;
  const lack = path
    ? `${path} has no host key for ${written(address)}`
    : `The host key of ${written(address)} is not known`;
  throw new KeysteadError(
    "host_key_refused",
    `${lack}. Add the host, name a known_hosts file in hostkey_location, or set strict_hostkey_checking to false.`,
  );
}

/** Where an SSHJob connects, and as whom. A key that the portal has pinned counts whatever the job says. */
export async function targetOf(call: JobCall, args: Arguments): Promise<Target> {
  const [host, port, user] = [
    (await args.required("host")).trim(),
    await args.port("port"),
    await args.text("user"),
  ];
  const known = await call.runtime.knownTarget(host, port, user);
  const address = { host: known.host ?? host, port: known.port ?? port ?? 22 };
  const seconds = asNumber(((await args.text("connect_timeout")) ?? "30").replace(/s$/, "")) ?? 0;
  if (seconds < 1 || seconds > 600) args.refuse("connect_timeout", "must be from 1 to 600 seconds");
  return {
    ...known,
    ...address,
    user: user ?? known.user ?? args.refuse("user", "is missing"),
    timeout: Math.round(seconds * SECOND),
    proxy: (await proxyOf(args)) ?? known.proxy,
    hostKeys: known.hostKeys ?? (await hostKeysOf(call, args, address)),
    login: await loginOf(call, args, known.login),
  };
}
