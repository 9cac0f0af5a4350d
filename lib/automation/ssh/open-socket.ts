import { once } from "node:events";
import { connect, isIPv6, type Socket } from "node:net";

export interface Address {
  host: string;
  port: number;
}

export interface ProxyServer extends Address {
  type: "http" | "socks5";
  user?: string;
  password?: string;
}

export function written({ host, port }: Address): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

async function tunnel(socket: Socket, to: Address, proxy: ProxyServer, signal: AbortSignal): Promise<void> {
  const { request } = await import("node:http");
  const login = Buffer.from(`${proxy.user}:${proxy.password ?? ""}`).toString("base64");
  const asked = request({
    createConnection: () => socket,
    method: "CONNECT",
    path: written(to),
    headers: { host: written(to), ...(proxy.user && { "proxy-authorization": `Basic ${login}` }) },
  });
  const [response, , early] = await once(asked.end(), "connect", { signal });
  if (response.statusCode !== 200)
    throw new Error(`the proxy answered ${response.statusCode} ${response.statusMessage}`);
  // An SSH server speaks first, so its greeting may have come with the proxy's answer.
  socket.unshift(early);
}

async function throughSocks(socket: Socket, destination: Address, proxy: ProxyServer): Promise<void> {
  const { SocksClient } = await import("socks");
  await SocksClient.createConnection({
    existing_socket: socket,
    command: "connect",
    destination: { host: destination.host, port: destination.port },
    proxy: { type: 5, host: proxy.host, port: proxy.port, userId: proxy.user, password: proxy.password },
  });
}

/** A paused socket that leads to this address. */
export async function openSocket(
  to: Address,
  proxy: ProxyServer | undefined,
  signal: AbortSignal,
): Promise<Socket> {
  const { host, port } = proxy ?? to;
  const socket = connect({ host, port, noDelay: true });
  const giveUp = (): void => void socket.destroy();
  signal.addEventListener("abort", giveUp);
  try {
    await once(socket, "connect", { signal });
    if (proxy?.type === "http") await tunnel(socket, to, proxy, signal);
    else if (proxy) await throughSocks(socket, to, proxy);
    return socket;
  } catch (error) {
    socket.on("error", () => {}).destroy();
    throw error;
  } finally {
    signal.removeEventListener("abort", giveUp);
  }
}
