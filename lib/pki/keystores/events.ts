import type { WithChanges } from "@/lib/core/audit/field-changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";

type Versioned<Details = unknown> = { version: number } & Details;

/** Each of these makes a new version of its store. */
export const versionEvents = {
  "keystore.certificates_trusted": defineEvent<Versioned<{ count: number; sha256: string[] }>>(),
  "keystore.created": defineEvent<Versioned<{ kind?: string; entries?: number }>>(),
  "keystore.entries_imported": defineEvent<Versioned<{ count: number; sha256: string[] }>>(),
  "keystore.entry_certified": defineEvent<Versioned<{ alias: string; authority: string; newKey: boolean }>>(),
  "keystore.entry_copied": defineEvent<Versioned<{ from: string; alias: string; type: string }>>(),
  "keystore.entry_deleted": defineEvent<Versioned<{ alias: string }>>(),
  "keystore.entry_renamed": defineEvent<Versioned<{ from: string; to: string }>>(),
  "keystore.entry_renewed": defineEvent<Versioned<{ alias: string; newKey: boolean }>>(),
  "keystore.imported": defineEvent<Versioned<{ kind: string; entries: number }>>(),
  "keystore.key_generated": defineEvent<Versioned<{ alias: string; key: string }>>(),
  "keystore.reply_imported": defineEvent<Versioned<{ alias: string; sha256: string | undefined }>>(),
  "keystore.restored": defineEvent<Versioned<{ restored: number }>>(),
  "keystore.updated":
    defineEvent<Versioned<{ name?: string; description?: string } & Partial<WithChanges>>>(),
};

export const events = {
  ...versionEvents,
  "keystore.deleted": defineEvent<{ keys: number }>(),
  "keystore.exported": defineEvent<{ version: number; format: string; keys: string[] }>(),
  "keystore.key_exported": defineEvent<{
    version: number;
    alias: string;
    format: string;
    encrypted: boolean;
  }>(),
  "keystore.request_made": defineEvent<{ alias: string; subject: string; alternativeNames: string[] }>(),
};

export const emit = emitterOf(events);
