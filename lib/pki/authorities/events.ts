import type { WithChanges } from "@/lib/core/audit/field-changes";
import type { Changes } from "@/lib/core/changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { ProfileFields } from "./profiles/schema";
import type { AuthoritySettings } from "./schema";

interface Revocation {
  serial: string;
  sha256: string | null;
  reason: string;
}

export const events = {
  "authority.brought_online": defineEvent(),
  "authority.certified": defineEvent<{ sha256: string }>(),
  "authority.created": defineEvent<{
    subject: string;
    key: string;
    parent: string | undefined;
    external: boolean;
    sha256: string | undefined;
  }>(),
  "authority.crl_uploaded": defineEvent<{ revoked: number }>(),
  "authority.deleted": defineEvent<{ sha256: string | null }>(),
  "authority.imported": defineEvent<{ subject: string; sha256: string; revoked: number | undefined }>(),
  "authority.key_exported": defineEvent<{ format: string }>(),
  "authority.renewed": defineEvent<{ sha256: string | undefined }>(),
  "authority.request_made": defineEvent<{ sha256: string | undefined }>(),
  "authority.taken_offline": defineEvent<{ crlUntil: Date }>(),
  "authority.updated": defineEvent<Changes<AuthoritySettings> & WithChanges>(),

  "certificate.held": defineEvent<Revocation>(),
  "certificate.issued": defineEvent<{
    serial: string;
    profile: string;
    subject: string;
    alternativeNames: string[];
    replaces: string | undefined;
    acmeAccountId: string | undefined;
  }>(),
  "certificate.released": defineEvent<Omit<Revocation, "reason">>(),
  "certificate.revoked": defineEvent<Revocation>(),

  "certificate-profile.created": defineEvent<Changes<ProfileFields>>(),
  "certificate-profile.deleted": defineEvent(),
  "certificate-profile.reset": defineEvent(),
  "certificate-profile.updated": defineEvent<Changes<ProfileFields> & WithChanges>(),
};

export const emit = emitterOf(events);
