import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

/** From below the range of outgoing connections, one of which could otherwise take it before it is used. */
export async function freePort() {
  const port = randomInt(20_000, 32_000);
  const server = createServer().listen(port, "127.0.0.1");
  const isFree = await once(server, "listening").then(Boolean, () => false);
  await new Promise((resolve) => server.close(resolve));
  return isFree ? port : freePort();
}
