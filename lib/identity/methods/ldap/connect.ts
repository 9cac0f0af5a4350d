import { connect, isIP, isIPv6, type Socket } from "node:net";
import { type ConnectionOptions, connect as connectSecurely } from "node:tls";
import type { Client } from "ldapts";
import { SECOND } from "@/lib/core/clock";
import { onDemand } from "@/lib/core/on-demand";
import type { LdapSettings } from "./settings";

const CONNECTION_TIMEOUT = 10 * SECOND;
const CLOSED = "The server closed the connection.";

/** Runs `work` on one connection, protected as the settings say, and within one deadline for all of it. */
export async function overConnection<Result>(
  { host, port, tls }: LdapSettings,
  trustedCertificates: string | null,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  const options: ConnectionOptions = {
    host,
    ...(!isIP(host) && { servername: host }),
    ...(trustedCertificates && { ca: trustedCertificates }),
  };
  let giveUp: (reason: string) => void = () => {};
  const givenUp = new Promise<never>((_, reject) => {
    giveUp = (reason) => reject(new Error(reason));
  });
  const timer = setTimeout(giveUp, CONNECTION_TIMEOUT, "The server did not answer within 10 seconds.");

  let socket: Socket | undefined;
  // ldapts reconnects by itself, and after StartTLS it would go on in the clear, passwords and all.
  function onlyOnce<Opened extends Socket>(open: () => Opened): Opened {
    if (socket) throw new Error(CLOSED);
    const opened = open();
    // An error that says more comes first, if there is one.
    socket = opened.once("close", () => setImmediate(giveUp, CLOSED));
    return opened;
  }
  const ldapts = onDemand("ldapts");
  const client = new ldapts.Client({
    url: `${tls === "ldaps" ? "ldaps" : "ldap"}://${isIPv6(host) ? `[${host}]` : host}:${port}`,
    createConnection: () => onlyOnce(() => connect(port, host)),
    ...(tls === "ldaps" && {
      createSecureConnection: () => onlyOnce(() => connectSecurely({ ...options, port })),
    }),
  });

  const secureAndWork = async (): Promise<Result> => {
    if (tls === "starttls") await client.startTLS({ ...options });
    return work(client);
  };
  try {
    return await Promise.race([secureAndWork(), givenUp]);
  } finally {
    clearTimeout(timer);
    socket?.destroy();
  }
}
