import { z } from "zod";
import { SECOND } from "@/lib/core/clock";
import { messageOf } from "@/lib/core/errors";

const MAX_BYTES = 256 * 1024;

const metadataSchema = z.object({
  issuer: z.string(),
  token_endpoint: z.url({ protocol: /^https?$/ }),
  id_token_signing_alg_values_supported: z.array(z.string()).default(["RS256"]),
  token_endpoint_auth_methods_supported: z.array(z.string()).default(["client_secret_basic"]),
});
export type ProviderMetadata = z.output<typeof metadataSchema>;

export function discoveryUrl(issuer: string): string {
  return `${issuer}/.well-known/openid-configuration`;
}

/** Settings hold an issuer without its final slash. */
export function isSameIssuer(configured: string, stated: unknown): boolean {
  return stated === configured || stated === `${configured}/`;
}

/** A provider's JSON answer, of bounded size and time. `json` is undefined if it is none. */
export async function askProvider(
  url: string,
  init?: RequestInit,
): Promise<{ status: number; json: unknown }> {
  const chunks: Uint8Array[] = [];
  let status: number;
  try {
    const response = await fetch(url, {
      ...init,
      redirect: "manual",
      signal: AbortSignal.timeout(10 * SECOND),
    });
    status = response.status;
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error("its answer is too long");
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new Error(`Cannot talk to ${url}: ${messageOf((cause as Error).cause ?? cause)}.`, { cause });
  }
  try {
    return { status, json: JSON.parse(Buffer.concat(chunks).toString()) };
  } catch {
    return { status, json: undefined };
  }
}

/** OpenID Connect Discovery 1.0, section 4. */
export async function discover(issuer: string): Promise<ProviderMetadata> {
  if (!issuer) throw new Error("The provider has no issuer yet.");
  const url = discoveryUrl(issuer);
  const { status, json } = await askProvider(url);
  const { data: metadata } = metadataSchema.safeParse(json);
  if (!metadata)
    throw new Error(`${url} answers with status ${status}, and not with a provider's description.`);
  if (isSameIssuer(issuer, metadata.issuer)) return metadata;
  throw new Error(`The provider calls itself ${metadata.issuer.slice(0, 200)}. Enter that as the issuer.`);
}
