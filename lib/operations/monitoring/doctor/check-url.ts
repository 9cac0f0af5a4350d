import type { Context } from "@/lib/core/context";
import { messageOf } from "@/lib/core/errors";
import { certaintyOfAdministrators } from "@/lib/identity";
import { type Finding, findingsOf } from "./finding";
import { type Probe, probePortal } from "./probe-portal";

const { ok, warning, bad } = findingsOf("url");

export async function checkUrl(url: string): Promise<{ finding: Finding; probe?: Probe }> {
  try {
    const probe = await probePortal(url);
    const finding = probe.isHealthy
      ? ok(`The portal answers at ${url}.`)
      : bad(
          `${url}/healthz answers ${probe.status}, but not as a healthy portal does. Check the proxy and the portal's log.`,
        );
    return { finding, probe };
  } catch (error) {
    const reason = messageOf(error).trim();
    return {
      finding: bad(
        `Nothing answers at ${url} (${reason}). Start the portal, or check KEYSTEAD_URL, DNS and the proxy.`,
      ),
    };
  }
}

/** A key works only at the host name that it was made for. */
export async function checkAdministratorAccess(ctx: Context): Promise<Finding[]> {
  if ((await certaintyOfAdministrators(ctx.db.read, ctx)) > 0) return [];
  return [
    warning(`No administrator can sign in at ${ctx.config.rpId}. Run \`keystead invite NAME --role admin\`.`),
  ];
}
