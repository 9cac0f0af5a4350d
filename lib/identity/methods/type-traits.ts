import type { TypeSettings } from "./type-settings";

/**
 * What a type of identity service is like. The pages load this too, so it needs no database and no schema.
 * Every member is required, so that a new type inherits no answer from another.
 */
export interface TypeTraits {
  /** Its credentials are passkeys or security keys, in the table `Credential`. All others are in `Proof`. */
  usesWebAuthn: boolean;
  /** People type a name and a password into the portal's login form. */
  takesPassword: boolean;
  /** Another system knows the people and their groups. */
  isExternal: boolean;
  /** A member needs no invitation: the external identity with the account's name is linked at its first sign-in. */
  linksByName: boolean;
  /** What people call a service of this kind. Null where only its own name says what it is, as with a provider. */
  genericLabel(settings: TypeSettings): string | null;
  /** False while the service lacks the address of its server. It is not offered until then. */
  isSetUp(settings: TypeSettings): boolean;
  /** The namespace of its credentials, such as an issuer. When this changes, the existing ones stop working. */
  realm(settings: TypeSettings): string;
  /** Two names mean the same group if this gives the same text for both. */
  groupKey(group: string): string;
  /** The rules between its settings that are broken. */
  conflicts(settings: TypeSettings): { path: string; message: string }[];
}
