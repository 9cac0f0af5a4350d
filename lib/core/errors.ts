/**
 * Every error code. Programs match on the code, so it is never renamed. Its kind decides the HTTP status and the exit
 * code.
 */
export const errorKinds = {
  // Any request
  invalid_input: "invalid",
  malformed_body: "invalid",
  unsupported_media_type: "unsupported",
  too_large: "too-large",
  not_found: "missing",
  name_taken: "conflict",
  in_use: "conflict",
  rate_limited: "throttled",
  unavailable: "unavailable",
  internal: "internal",

  // Access
  not_signed_in: "unauthenticated",
  permission_denied: "forbidden",
  fresh_sign_in_required: "forbidden",
  origin_mismatch: "forbidden",
  not_grantable: "forbidden",
  last_administrator: "conflict",
  built_in: "conflict",

  // WebAuthn ceremonies
  ceremony_malformed: "invalid",
  ceremony_framed: "invalid",
  ceremony_wrong_origin: "invalid",
  ceremony_wrong_relying_party: "invalid",
  challenge_invalid: "invalid",
  challenge_expired: "invalid",
  challenge_used: "invalid",
  challenge_other_browser: "invalid",
  user_not_present: "invalid",
  user_not_verified: "invalid",
  authenticator_not_accepted: "invalid",
  key_already_registered: "conflict",

  // Signing in
  account_required: "invalid",
  key_unknown: "unauthenticated",
  sign_in_failed: "unauthenticated",
  key_possibly_cloned: "unauthenticated",
  service_not_offered: "forbidden",
  awaiting_confirmation: "forbidden",
  awaiting_approval: "forbidden",
  registration_rejected: "forbidden",
  registration_expired: "forbidden",
  account_refused: "forbidden",
  last_key: "conflict",
  password_too_short: "invalid",
  password_too_common: "invalid",

  // Registering
  self_registration_off: "forbidden",
  mail_domain_not_allowed: "forbidden",
  invitation_invalid: "forbidden",
  link_invalid: "forbidden",
  address_unconfirmed: "conflict",
  registration_closed: "conflict",
  name_blocked: "conflict",

  // Mail
  mail_erased: "conflict",

  // Keystores and certificates
  password_required: "invalid",
  wrong_password: "invalid",
  wrong_key_password: "invalid",
  file_truncated: "invalid",
  file_damaged: "invalid",
  format_unsupported: "invalid",
  wrong_contents: "invalid",
  key_mismatch: "invalid",
  issuer_missing: "invalid",
  edit_conflict: "conflict",
  file_inaccessible: "invalid",
  not_confirmed: "invalid",
  server_unreachable: "invalid",

  // Secrets and integrity
  decryption_failed: "invalid",
  signature_invalid: "invalid",
  report_refused: "invalid",
  // Authorities and client certificates
  authority_unavailable: "conflict",
  name_not_allowed: "invalid",
  key_not_accepted: "invalid",
  key_not_exported: "conflict",
  certificate_revoked: "conflict",
  certificate_not_held: "conflict",
  client_certificate_required: "forbidden",
  client_certificate_refused: "forbidden",

  // Hosts, workflows and orders
  workflow_invalid: "invalid",
  job_failed: "invalid",
  host_key_refused: "conflict",
  order_state: "conflict",

  // Starting up
  bad_configuration: "internal",
  database_missing: "internal",
  database_not_empty: "internal",
  database_incompatible: "internal",
  master_key_mismatch: "internal",
  seal_broken: "internal",
} as const;

export type ErrorCode = keyof typeof errorKinds;
export type ErrorKind = (typeof errorKinds)[ErrorCode];

/** A fault in one field of the input; `path` is dotted, as in `fido.timeout`. */
export interface FieldError {
  path: string;
  message: string;
}

/** The message is for the person who asked. The cause is for the log, and never leaves the server. */
export class KeysteadError extends Error {
  override readonly name = "KeysteadError";
  readonly code: ErrorCode;
  readonly fields: FieldError[];

  constructor(code: ErrorCode, message: string, options: { fields?: FieldError[]; cause?: unknown } = {}) {
    super(message, { cause: options.cause });
    this.code = code;
    this.fields = options.fields ?? [];
  }

  get kind(): ErrorKind {
    return errorKinds[this.code];
  }
}

/** An error that a form shows at one field. */
export function fieldError(path: string, message: string, code: ErrorCode = "invalid_input"): KeysteadError {
  return new KeysteadError(code, message, { fields: [{ path, message }] });
}

export function messageOf(thrown: unknown): string {
  if (thrown instanceof AggregateError && !thrown.message) return messageOf(thrown.errors[0]);
  return thrown instanceof Error ? thrown.message : String(thrown);
}
