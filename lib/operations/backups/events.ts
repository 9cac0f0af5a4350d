import { defineEvent, emitterOf } from "@/lib/core/events/emitter";

export interface BackupDetails {
  madeAt: string;
  rows: number;
  recipients: string[] | undefined;
}

/** How many of each were withdrawn after a restore. */
export interface Settled {
  sessions: number;
  invitations: number;
  mails: number;
  orders: number;
}

export const events = {
  "backup.made": defineEvent<BackupDetails>(),
  "backup.restored": defineEvent<{ madeAt: string; exact: boolean } & Partial<Settled>>(),
};

export const emit = emitterOf(events);
