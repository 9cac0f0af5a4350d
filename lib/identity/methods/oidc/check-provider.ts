import type { Context } from "@/lib/core/context";
import { newToken } from "@/lib/core/tokens";
import type { ServiceSecrets } from "../../services/service-secrets";
import { askProvider, discover } from "./discover";
import { redirectUri } from "./provider-id";
import type { OidcSettings } from "./settings";

/** Throws unless the provider answers and knows the client. What went well is added to `findings`. */
export async function checkProvider(
  ctx: Context,
  { issuer, clientId }: OidcSettings,
  { secret }: ServiceSecrets,
  findings: string[] = [],
): Promise<void> {
  const metadata = await discover(issuer);
  findings.push(`${issuer} describes itself as an OpenID provider.`);

  // A provider checks the client before the code, so a made-up code tells whether the client is right.
  const body = new URLSearchParams({
    grant_type: "authorization_code",
    code: newToken(),
    code_verifier: newToken(),
    redirect_uri: redirectUri(ctx.config.url, issuer),
    client_id: clientId,
  });
  const isBasic = metadata.token_endpoint_auth_methods_supported.includes("client_secret_basic");
  if (secret && !isBasic) body.set("client_secret", secret);
  const pair = btoa(`${encodeURIComponent(clientId)}:${encodeURIComponent(secret)}`);
  const headers: Record<string, string> = secret && isBasic ? { authorization: `Basic ${pair}` } : {};
  const { status, json } = await askProvider(metadata.token_endpoint, { method: "POST", headers, body });
  const error = String(Object(json).error ?? `status ${status}`).slice(0, 100);
  if (error !== "invalid_grant") {
    throw new Error(`The provider does not accept the client "${clientId}" or its secret: ${error}.`);
  }
  findings.push(`It accepts the client "${clientId}"${secret ? " and its secret" : ""}.`);
}
