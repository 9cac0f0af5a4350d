import { createPublicKey, type KeyObject } from "node:crypto";
import { calculateJwkThumbprint, flattenedVerify, type JWK } from "jose";
import { z } from "zod";
import { AcmeProblem } from "./problem";

// RFC 8555 §6.2

const signatureAlgorithms = ["RS256", "RS384", "RS512", "PS256", "ES256", "ES384", "ES512", "EdDSA"];

const base64url = z.string().regex(/^[\w-]*$/);
const printable = z.string().regex(/^[!-~]*$/);

export const jwsSchema = z.strictObject({ protected: base64url, payload: base64url, signature: base64url });
export type Jws = z.output<typeof jwsSchema>;

const headerSchema = z.object({
  alg: z.string(),
  url: z.string(),
  nonce: z.string().optional(),
  kid: printable.optional(),
  jwk: z.record(z.string(), z.unknown()).optional(),
  crit: z.never().optional(),
});

export function parseAs<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(value);
  const [issue] = error?.issues ?? [];
  if (issue) throw new AcmeProblem("malformed", `${issue.path.join(".") || "The request"}: ${issue.message}`);
  return data as z.output<Schema>;
}

/** `undefined` for nothing, as in a POST-as-GET. */
export function parseJson(bytes: Buffer): unknown {
  try {
    return bytes.length === 0 ? undefined : JSON.parse(bytes.toString());
  } catch {
    throw new AcmeProblem("malformed", "A part of the request is not JSON.");
  }
}

export function headerOf(jws: Jws): z.output<typeof headerSchema> {
  return parseAs(headerSchema, parseJson(Buffer.from(jws.protected, "base64url")));
}

export interface AccountKey {
  object: KeyObject;
  /** JSON */
  jwk: string;
  thumbprint: string;
}

function loadJwk(jwk: unknown): KeyObject {
  try {
    return createPublicKey({ key: jwk as JWK & Record<string, unknown>, format: "jwk" });
  } catch {
    throw new AcmeProblem("badPublicKey", "The key is not a valid JWK.");
  }
}

export async function readAccountKey(given: unknown): Promise<AccountKey> {
  const object = loadJwk(given);
  const { modulusLength = 2048 } = object.asymmetricKeyDetails ?? {};
  if (modulusLength < 2048 || modulusLength > 8192)
    throw new AcmeProblem("badPublicKey", "An RSA key needs 2048 to 8192 bits.");
  const jwk = object.export({ format: "jwk" });
  return { object, jwk: JSON.stringify(jwk), thumbprint: await calculateJwkThumbprint(jwk as JWK) };
}

export async function verifiedPayload(
  jws: Jws,
  key: KeyObject | Buffer,
  algorithms = signatureAlgorithms,
): Promise<unknown> {
  if (!algorithms.includes(headerOf(jws).alg))
    throw new AcmeProblem("badSignatureAlgorithm", `Sign with one of ${algorithms.join(", ")}.`, {
      algorithms,
    });
  const { payload } = await flattenedVerify(jws, key, { algorithms }).catch(() => {
    throw new AcmeProblem("unauthorized", "The signature is not valid.");
  });
  return parseJson(Buffer.from(payload));
}
