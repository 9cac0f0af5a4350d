import { z } from "zod";
import type { Context } from "@/lib/core/context";
import type { SealedPlace } from "@/lib/core/sealing";
import { mailOptionsSchema, renderedMailSchema } from "./templates/schema";

const messageSchema = z.object({
  id: z.string(),
  date: z.string(),
  to: z.array(z.string()),
  cc: z.array(z.string()),
  bcc: z.array(z.string()),
  ...renderedMailSchema.shape,
  ...mailOptionsSchema.pick({ charset: true, encoding: true, priority: true }).shape,
});

/** A finished mail but for its sender, which comes from the connection that sends it. */
export type Message = z.output<typeof messageSchema>;

function placeOf(id: string): SealedPlace {
  return `Mail.sealedMessage:${id}`;
}

export function sealMessage(ctx: Context, message: Message): Uint8Array<ArrayBuffer> {
  return ctx.sealer.seal(placeOf(message.id), JSON.stringify(message));
}

export function openMessage(ctx: Context, id: string, sealed: Uint8Array): Message {
  return messageSchema.parse(JSON.parse(ctx.sealer.open(placeOf(id), sealed).toString()));
}
