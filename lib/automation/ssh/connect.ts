import type { AnyAuthMethod, ParsedKey, ServerHostKeyAlgorithm } from "ssh2";
import { SECOND } from "@/lib/core/clock";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { onDemand } from "@/lib/core/on-demand";
import { fingerprintOf, typeOf } from "./host-keys";
import type { Machine } from "./machine";
import { type Address, openSocket, type ProxyServer, written } from "./open-socket";
import { remoteMachine } from "./remote-machine";

export interface Route extends Address {
  proxy?: ProxyServer;
  /** To connect and log in, in milliseconds. */
  timeout?: number;
}

export interface Target extends Route {
  user: string;
  login: { key: ParsedKey } | { password: string };
  hostKeys: string[] | "any";
  /** Checks the host key before anything is sent. It throws to refuse the host. */
  admit?(route: Route, hostKey: string): Promise<void>;
}

const hostKeyAlgorithms: ServerHostKeyAlgorithm[] = [
  "ssh-ed25519",
  "ecdsa-sha2-nistp256",
  "ecdsa-sha2-nistp384",
  "ecdsa-sha2-nistp521",
  "rsa-sha2-512",
  "rsa-sha2-256",
];

/** A host has keys of several types, and must be asked for the one that is known. */
function preferring(keys: string[]): ServerHostKeyAlgorithm[] {
  const types = keys.map(typeOf);
  const isKnown = (name: string): number => Number(types.includes(name.replace(/^rsa-.*/, "ssh-rsa")));
  return hostKeyAlgorithms.toSorted((a, b) => isKnown(b) - isKnown(a));
}

function loginMethods({ user: username, login }: Target): AnyAuthMethod[] {
  if ("key" in login) return [{ type: "publickey", username, key: login.key }];
  return [
    { type: "password", username, password: login.password },
    {
      type: "keyboard-interactive",
      username,
      prompt: (_name, _instructions, _language, prompts, answer) => answer(prompts.map(() => login.password)),
    },
  ];
}

const reasons: Record<string, string> = {
  ABORT_ERR: "there was no answer in time",
  ECONNREFUSED: "the connection was refused",
  ENOTFOUND: "the name is not known",
  EAI_AGAIN: "the name is not known",
};

function unreachable(route: Route, cause: unknown): KeysteadError {
  if (cause instanceof KeysteadError) return cause;
  const { code = "", level } = cause as { code?: string; level?: string };
  const reason =
    level === "client-authentication"
      ? "the login was refused. Check the account, and its authorized_keys or password"
      : (reasons[code] ?? messageOf(cause));
  const way = route.proxy ? ` through ${written(route.proxy)}` : "";
  return new KeysteadError("server_unreachable", `Cannot connect to ${written(route)}${way}: ${reason}.`, {
    cause,
  });
}

interface Handshake {
  known: string[];
  verify(hostKey: string): Promise<void>;
  methods: AnyAuthMethod[];
}

async function open(route: Route, handshake: Handshake, stop?: AbortSignal): Promise<Machine> {
  const { timeout = 30 * SECOND } = route;
  const { Client } = onDemand("ssh2");
  const client = new Client();
  try {
    stop?.throwIfAborted();
    const sock = await openSocket(route, route.proxy, AbortSignal.timeout(timeout));
    let greeting = "";
    await new Promise<void>((resolve, reject) => {
      stop?.addEventListener("abort", () => reject(stop.reason), { once: true });
      client.on("ready", resolve).on("error", reject);
      client.on("close", () => reject(new Error("the host closed the connection")));
      client.connect({
        sock,
        username: "keystead",
        authHandler: handshake.methods,
        readyTimeout: timeout,
        keepaliveInterval: 15 * SECOND,
        algorithms: { serverHostKey: preferring(handshake.known) },
        hostVerifier: (key: Buffer, answer: (isValid: boolean) => void): void =>
          void handshake.verify(key.toString("base64")).then(
            () => answer(true),
            (error) => {
              reject(error);
              answer(false);
            },
          ),
      });
      // ssh2 keeps the server's version line to itself.
      sock.once("data", (bytes: Buffer) => {
        greeting = bytes.toString("latin1", 0, 255);
      });
    });
    return remoteMachine(client, /Windows/.test(greeting) ? "windows" : "unix");
  } catch (cause) {
    client.destroy();
    throw unreachable(route, cause);
  }
}

export function connect(target: Target, stop?: AbortSignal): Promise<Machine> {
  const { hostKeys } = target;
  async function verify(key: string): Promise<void> {
    if (hostKeys !== "any" && !hostKeys.includes(key)) {
      const expected = hostKeys.map(fingerprintOf).join(" or ");
      const message = `${written(target)} shows the host key ${fingerprintOf(key)}, not ${expected}. It was set up anew, or someone is in between.`;
      throw new KeysteadError("host_key_refused", message);
    }
    await target.admit?.(target, key);
  }
  return open(
    target,
    { known: hostKeys === "any" ? [] : hostKeys, verify, methods: loginMethods(target) },
    stop,
  );
}

/** Asks for the host's key, and hangs up before any login. */
export async function scanHostKey(route: Route, known: string[]): Promise<string> {
  let shown = "";
  async function verify(key: string): Promise<void> {
    shown = key;
    throw new Error("The key is all that was wanted.");
  }
  await open(route, { known, verify, methods: [] }).catch((error) => {
    if (!shown) throw error;
  });
  return shown;
}
