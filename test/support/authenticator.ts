import { generateKeyPairSync, hash, randomBytes, sign } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";

const bytes = (base64url) => new Uint8Array(Buffer.from(base64url, "base64url"));
const text = (data) => Buffer.from(data).toString("base64url");

/** For each kind of key: how to make it, its COSE form, and the hash that it signs with. */
const kinds = {
  ES256: [
    ["ec", { namedCurve: "P-256" }],
    ({ x, y }) => ({ 1: 2, 3: -7, "-1": 1, "-2": x, "-3": y }),
    "sha256",
  ],
  ES384: [
    ["ec", { namedCurve: "P-384" }],
    ({ x, y }) => ({ 1: 2, 3: -35, "-1": 2, "-2": x, "-3": y }),
    "sha384",
  ],
  Ed25519: [["ed25519"], ({ x }) => ({ 1: 1, 3: -8, "-1": 6, "-2": x }), null],
  Ed448: [["ed448"], ({ x }) => ({ 1: 1, 3: -8, "-1": 7, "-2": x }), null],
  RS256: [["rsa", { modulusLength: 2048 }], ({ n, e }) => ({ 1: 3, 3: -257, "-1": n, "-2": e }), "sha256"],
  RS256short: [
    ["rsa", { modulusLength: 1024 }],
    ({ n, e }) => ({ 1: 3, 3: -257, "-1": n, "-2": e }),
    "sha256",
  ],
};

function coseKey(kind, publicKey) {
  const fields = Object.entries(kinds[kind][1](publicKey.export({ format: "jwk" })));
  return isoCBOR.encode(
    new Map(fields.map(([label, v]) => [Number(label), typeof v === "string" ? bytes(v) : v])),
  );
}

function fixedPart(rpId, { present, verified, backupEligible, backedUp }, counter, hasKey) {
  const flags = [present, false, verified, backupEligible, backedUp, false, hasKey];
  const data = Buffer.concat([hash("sha256", rpId, "buffer"), Buffer.alloc(5)]);
  data.writeUInt8(
    flags.reduce((byte, isSet, bit) => byte | (isSet ? 1 << bit : 0), 0),
    32,
  );
  data.writeUInt32BE(counter, 33);
  return data;
}

function clientData(type, { challenge }, origin, traits) {
  return Buffer.from(JSON.stringify({ type, challenge, origin, crossOrigin: false, ...traits.clientData }));
}

/**
 * A browser and its authenticator in software. Its traits say how it behaves; `create` and `get` take more
 * traits, for one misbehaving answer.
 */
export class Authenticator {
  credentials = [];

  constructor(traits = {}) {
    this.traits = {
      kind: "ES256",
      present: true,
      verified: true,
      backupEligible: false,
      backedUp: false,
      attachment: "cross-platform",
      transports: ["usb"],
      idLength: 32,
      aaguid: "00000000-0000-0000-0000-000000000000",
      ...traits,
    };
  }

  create(options, origin, overrides = {}) {
    const traits = { ...this.traits, ...overrides };
    const { privateKey, publicKey } = generateKeyPairSync(...kinds[traits.kind][0]);
    const id = traits.id ? Buffer.from(traits.id, "base64url") : randomBytes(traits.idLength);
    const credential = {
      id: text(id),
      userHandle: options.user.id,
      privateKey,
      kind: traits.kind,
      counter: 0,
    };
    // As a real authenticator does, it overwrites a credential with the same user handle.
    this.credentials = [
      ...this.credentials.filter((old) => old.userHandle !== credential.userHandle),
      credential,
    ];

    const authData = Buffer.concat([
      fixedPart(traits.rpId ?? options.rp.id, traits, 0, true),
      Buffer.from(traits.aaguid.replaceAll("-", ""), "hex"),
      Buffer.from([id.length >> 8, id.length & 0xff]),
      id,
      coseKey(traits.kind, publicKey),
    ]);
    const attestation = new Map(
      Object.entries({ fmt: "none", attStmt: new Map(), authData: new Uint8Array(authData) }),
    );
    return {
      ...this.#common(credential, traits),
      clientExtensionResults: { credProps: { rk: traits.residentKey ?? true } },
      response: {
        clientDataJSON: text(clientData("webauthn.create", options, origin, traits)),
        attestationObject: text(isoCBOR.encode(attestation)),
        transports: traits.transports,
      },
    };
  }

  /** Answers with a listed credential if it has one, and otherwise with its newest. */
  get(options, origin, overrides = {}) {
    const traits = { ...this.traits, ...overrides };
    const listed = this.credentials.find(({ id }) =>
      options.allowCredentials?.some((allowed) => allowed.id === id),
    );
    const credential = traits.credential ?? listed ?? this.credentials.at(-1);
    const data = fixedPart(
      traits.rpId ?? options.rpId,
      traits,
      traits.counter ?? ++credential.counter,
      false,
    );
    const client = clientData("webauthn.get", options, origin, traits);
    const signed = Buffer.concat([data, hash("sha256", client, "buffer")]);
    return {
      ...this.#common(credential, traits),
      clientExtensionResults: {},
      response: {
        clientDataJSON: text(client),
        authenticatorData: text(data),
        signature: text(sign(kinds[credential.kind][2], signed, credential.privateKey)),
        userHandle: "userHandle" in traits ? traits.userHandle : credential.userHandle,
      },
    };
  }

  #common(credential, traits) {
    const id = traits.id ?? credential.id;
    return { id, rawId: id, type: "public-key", authenticatorAttachment: traits.attachment };
  }
}

/** The traits of a synced passkey on the device itself. */
export const passkey = {
  attachment: "platform",
  transports: ["hybrid", "internal"],
  backupEligible: true,
  backedUp: true,
};
