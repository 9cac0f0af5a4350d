import type { WithChanges } from "@/lib/core/audit/field-changes";
import type { Rows } from "@/lib/core/database/database";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { PermissionSet } from "@/lib/core/permissions/permission-set";
import type { Permission } from "@/lib/core/permissions/tree";
import type { Access, ApplicationFields } from "./applications/schema";
import type { TemplateName } from "./notices/default-templates";
import type { TestMail } from "./notices/schema";
import type { RoleChanges } from "./roles/schema";

/** A credential of an existing account, whose owner is to hear of it. */
export interface CredentialChange {
  account: Pick<Rows.Account, "name" | "email">;
  serviceId: string;
  name: string;
}

export interface RegistrationFacts {
  registration: Rows.Registration & { service: Rows.IdentityService };
  /** For the confirmation link, if there is a new one. */
  token?: string | null;
  /** Set if the request is for an account that was there before. */
  credential?: CredentialChange | null;
}

export interface MailedInvitation {
  to: string;
  link: string;
  expiresAt: Date;
}

export interface IssuedLink {
  token: string;
  email: string;
  expiresAt: Date;
}

export const events = {
  "account.address_changed": defineEvent<{ from: string | null; to: string | null }>(),
  "account.address_link_sent": defineEvent<{ email: string }, IssuedLink>(),
  "account.address_link_withdrawn": defineEvent<{ email: string }>(),
  "account.address_marked_unverified": defineEvent<{ email: string }>(),
  "account.address_marked_verified": defineEvent<{ email: string }>(),
  "account.address_verified": defineEvent<{ email: string }>(),
  "account.blocked": defineEvent<{ reason: string }>(),
  "account.deleted": defineEvent<{ email: string | null }>(),
  "account.disabled": defineEvent(),
  "account.display_name_changed": defineEvent<{ from: string | null; to: string | null }>(),
  "account.enabled": defineEvent(),
  "account.imported": defineEvent<{ details: string[] }>(),
  "account.key_reported_lost": defineEvent<{ email: string; hasLink: boolean }, IssuedLink>(),
  "account.linked": defineEvent<{ service: string; as: string }>(),
  "account.membership_removed": defineEvent<{ service: string }>(),
  "account.renamed": defineEvent<{ from: string; to: string }, { email: string | null }>(),
  "account.roles_changed": defineEvent<{ service: string; roles: string[] } & WithChanges>(),
  "account.unblocked": defineEvent(),

  "api-token.created": defineEvent<{ name: string; scopes: Permission[]; days: number }>(),
  "api-token.revoked": defineEvent<{ name: string }>(),

  "application.created": defineEvent<ApplicationFields>(),
  "application.deleted": defineEvent(),
  "application.refused": defineEvent<{ reason: Access["refusal"] }>(),
  "application.secret_rotated": defineEvent(),
  "application.signed_in": defineEvent(),
  "application.updated": defineEvent<ApplicationFields & { changed?: string[] } & WithChanges>(),
  "signing-key.created": defineEvent<{ signsFrom: Date }>(),
  "signing-key.withdrawn": defineEvent(),

  "invitation.accepted": defineEvent<
    { service: string; roles: string[]; key: string; sender: string },
    CredentialChange | null
  >(),
  "invitation.created": defineEvent<
    { service: string | undefined; roles: string[]; email: string | null },
    MailedInvitation | null
  >(),
  "invitation.withdrawn": defineEvent(),

  "key.added": defineEvent<{ service: string; key: string }, CredentialChange>(),
  "key.possible_clone": defineEvent<{ key: string; stored: number; reported: number }>(),
  "key.removed": defineEvent<{ key: string }, CredentialChange>(),
  "key.renamed": defineEvent<{ from: string; to: string }>(),
  "password.changed": defineEvent<{ service: string }, CredentialChange>(),

  "login.refused": defineEvent<{ reason: string }>(),
  "login.signed_out": defineEvent(),
  "login.succeeded": defineEvent<{ services: string[] }>(),
  "session.all_ended": defineEvent<{ count: number; reason?: string }>(),
  "session.ended": defineEvent(),

  "mail.tested": defineEvent<{ to: string }, TestMail>(),

  "recovery.ended": defineEvent(),
  "recovery.started": defineEvent<{
    account: string;
    service: string;
    suspended: string[];
    enabled: true | undefined;
  }>(),

  "registration.address_changed": defineEvent<{ from: string | null; to: string }>(),
  "registration.approved": defineEvent<
    { service: string; roles: string[]; recovery: true | undefined },
    RegistrationFacts
  >(),
  "registration.confirmation_overridden": defineEvent<{ email: string | null }>(),
  /** Null if it was waiting for approval already. */
  "registration.confirmed": defineEvent<
    { email: string | null; readInPortal: boolean | undefined },
    RegistrationFacts | null
  >(),
  "registration.deferred": defineEvent<{ days: number }>(),
  "registration.deleted": defineEvent<{ service: string; status: string }>(),
  "registration.disowned": defineEvent<{ email: string | null; requestedFrom: string | null }>(),
  "registration.mail_resent": defineEvent<{ mail: TemplateName }, RegistrationFacts>(),
  "registration.recovery_requested": defineEvent<
    { service: string; email: string; readInPortal: true | undefined },
    RegistrationFacts & { token: string }
  >(),
  "registration.rejected": defineEvent<
    { service: string; reason: string | null | undefined },
    RegistrationFacts
  >(),
  "registration.requested": defineEvent<{ service: string; email: string | null }, RegistrationFacts>(),

  "role.created": defineEvent<PermissionSet>(),
  "role.deleted": defineEvent(),
  "role.updated": defineEvent<RoleChanges & WithChanges>(),

  "service.created": defineEvent<{ changed: string[] }>(),
  "service.deleted": defineEvent<{ members: number }>(),
  "service.left_open": defineEvent<{ names: string[] }>(),
  "service.reordered": defineEvent<{ names: string[] } & WithChanges>(),
  "service.tested": defineEvent<{ server: string; changed: string[]; account: string | undefined }>(),
  "service.updated": defineEvent<{ changed: string[] } & WithChanges>(),
};

export const emit = emitterOf(events);
