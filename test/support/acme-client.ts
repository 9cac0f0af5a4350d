import { generateKeyPairSync } from "node:crypto";
import { calculateJwkThumbprint, FlattenedSign } from "jose";

export function newKey() {
  const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  return { privateKey, jwk: publicKey.export({ format: "jwk" }) };
}

export function signJws(key, header, payload) {
  const bytes = Buffer.from(payload === undefined ? "" : JSON.stringify(payload));
  return new FlattenedSign(bytes).setProtectedHeader({ alg: "ES256", ...header }).sign(key);
}

/** Sends what real clients do not: each request can be bent by `header`. */
export class AcmeClient {
  key = newKey();

  constructor(root) {
    this.root = root;
  }

  async nonce() {
    return (await fetch(`${this.root}/new-nonce`, { method: "HEAD" })).headers.get("replay-nonce");
  }

  async post(target, payload, header = {}) {
    const url = target.startsWith("/") ? this.root + target : target;
    const identity = this.kid ? { kid: this.kid } : { jwk: this.key.jwk };
    const jws = await signJws(
      this.key.privateKey,
      { url, nonce: await this.nonce(), ...identity, ...header },
      payload,
    );
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/jose+json" },
      body: JSON.stringify(jws),
    });
    const text = await response.text();
    const body = text.startsWith("{") ? JSON.parse(text) : text;
    const outcome = response.ok ? response.status : body.type.split(":").at(-1);
    return { outcome, body, location: response.headers.get("location") };
  }

  async register(payload = {}) {
    const answer = await this.post("/new-account", payload);
    this.kid = answer.location ?? undefined;
    return answer;
  }

  order(...names) {
    return this.post("/new-order", { identifiers: names.map((value) => ({ type: "dns", value })) });
  }

  /** `publish` gets the key authorization before the server is told to look. */
  async answer(order, type, publish) {
    const { challenges } = (await this.post(order.authorizations[0])).body;
    const { url, token } = challenges.find((challenge) => challenge.type === type);
    publish(`${token}.${await calculateJwkThumbprint(this.key.jwk)}`);
    return (await this.post(url, {})).body;
  }
}
