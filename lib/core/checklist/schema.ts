import { z } from "zod";

/** In the order in which they are best taken: passkeys are bound to the host name, and invitations need mail. */
export const checklistCodes = [
  "host_name",
  "organisation",
  "spare_key",
  "mail",
  "registration",
  "colleague",
  "certificate",
  "backup",
] as const;

export const checklistStepSchema = z.object({
  code: z.enum(checklistCodes),
  done: z.boolean().describe("Worked out anew each time, so a step can come undone"),
  title: z.string(),
  detail: z.string(),
  action: z.string().describe("The label of its button"),
  href: z.string(),
});
export type ChecklistStep = z.output<typeof checklistStepSchema>;

export const checklistSchema = z.object({ hidden: z.boolean(), items: z.array(checklistStepSchema) });
export type Checklist = z.output<typeof checklistSchema>;
