/** RFC 8555 §6.7, with each type's usual status. */
const statuses = {
  accountDoesNotExist: 400,
  alreadyRevoked: 400,
  badCSR: 400,
  badNonce: 400,
  badPublicKey: 400,
  badRevocationReason: 400,
  badSignatureAlgorithm: 400,
  connection: 400,
  dns: 400,
  externalAccountRequired: 400,
  incorrectResponse: 403,
  invalidContact: 400,
  malformed: 400,
  orderNotReady: 403,
  rateLimited: 429,
  rejectedIdentifier: 400,
  serverInternal: 500,
  unauthorized: 403,
  unsupportedContact: 400,
  unsupportedIdentifier: 400,
} as const;

interface Extras {
  status?: number;
  /** For the `Location` header. */
  location?: string;
  algorithms?: string[];
}

/** ACME clients match on the protocol's own types, so these stand apart from `KeysteadError`. */
export class AcmeProblem extends Error {
  constructor(
    readonly type: keyof typeof statuses,
    detail: string,
    readonly extras: Extras = {},
  ) {
    super(detail);
  }

  toJSON(): { type: string; detail: string; status: number; algorithms: string[] | undefined } {
    const { status = statuses[this.type], algorithms } = this.extras;
    return { type: `urn:ietf:params:acme:error:${this.type}`, detail: this.message, status, algorithms };
  }
}

export function missing(what: string): AcmeProblem {
  return new AcmeProblem("malformed", `This account has no such ${what}.`, { status: 404 });
}
