import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { type Certificate, readCertificate } from "@/lib/formats/x509/certificate";
import { asciiHost, tlsHandshake } from "@/lib/pki/inventory";
import type { Settings } from "./schema";
import type { Deployment } from "./stored-deployment";

/** The certificate that the service serves, or why none could be fetched. */
export async function fetchServedCertificate({ check, serverName }: Settings): Promise<Certificate | string> {
  try {
    const at = check.lastIndexOf(":");
    const [host, port] = [asciiHost("check", check.slice(0, at)), Number(check.slice(at + 1))];
    const socket = await tlsHandshake(host, serverName || host, { host, port, timeout: 5 });
    const shown = socket.getPeerX509Certificate();
    socket.on("error", () => {}).destroy();
    return shown ? readCertificate(shown.raw) : `${check} shows no certificate.`;
  } catch (error) {
    if (!(error instanceof KeysteadError)) throw error;
    return error.message;
  }
}

export async function recordServedCertificate(
  ctx: Context,
  { id, settings }: Deployment,
  seen: Certificate | string,
): Promise<void> {
  const sighting =
    typeof seen === "string"
      ? { servedSha256: null, checkFault: seen }
      : { servedSha256: seen.sha256, checkFault: null };
  // If the address was changed during the check, the result is dropped.
  const where = { id, settings: JSON.stringify(settings) };
  await ctx.db.write((tx) =>
    tx.deployment.updateMany({ where, data: { ...sighting, checkedAt: ctx.clock.now() } }),
  );
}

export async function checkServed(ctx: Context, deployment: Deployment): Promise<void> {
  if (!deployment.settings.check)
    throw new KeysteadError("invalid_input", "This deployment has no address to check.");
  await recordServedCertificate(ctx, deployment, await fetchServedCertificate(deployment.settings));
}
