import { isIP } from "node:net";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import type { Warning } from "@/lib/formats/views";
import { Issuers } from "@/lib/formats/x509/chain";
import { describeCertificate } from "@/lib/formats/x509/describe";
import { chainWarnings } from "@/lib/formats/x509/warnings";
import { emit } from "../events";
import type { ExaminedServer, ServerToExamine } from "./schema";
import { asciiHost, chainFrom, tlsHandshake } from "./tls-handshake";

export async function examineServer(ctx: Context, server: ServerToExamine): Promise<ExaminedServer> {
  const host = asciiHost("host", server.host);
  const name = asciiHost("serverName", server.serverName ?? host);
  // A failed attempt tells the caller something about the network too.
  await ctx.db.write((tx) => emit(tx, ctx, "server.examined", `${host}:${server.port}`));
  const socket = await tlsHandshake(host, name, server);
  const [leaf, protocol, cipher] = [
    socket.getPeerX509Certificate(),
    socket.getProtocol() ?? "",
    socket.getCipher().standardName,
  ];
  socket.on("error", () => {}).destroy();
  if (!leaf)
    throw new KeysteadError("server_unreachable", `${host}:${server.port} presented no certificate.`);

  const chain = chainFrom(leaf);
  const warnings: Warning[] = chainWarnings(chain, new Issuers([]));
  if (!(isIP(name) ? leaf.checkIP(name) : leaf.checkHost(name)))
    warnings.unshift({ code: "name_mismatch", message: `The certificate is not for ${name}.` });
  if (/^TLSv1(\.1)?$/.test(protocol))
    warnings.push({
      code: "old_protocol",
      message: `The server speaks only ${protocol}, which current programs refuse.`,
    });
  return {
    protocol,
    cipher,
    chain: chain.map((certificate) => describeCertificate(certificate, ctx.clock.now())),
    warnings,
  };
}
