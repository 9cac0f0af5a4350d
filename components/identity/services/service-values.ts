import { changesBetween } from "@/components/api/changes";
import { forEditor, withItsFormat } from "@/components/notifications/mail/with-format";
import type { Service, ServiceChanges, ServiceFields } from "@/lib/identity/services/schema";
import { templateNames } from "@/lib/identity/shared";

/** A service as its form holds it. */
export type ServiceValues = Service & ServiceFields & { secret: string };

export function toValues({ mail, ...service }: Service): ServiceValues {
  const templates = {
    confirmation: forEditor(mail.confirmation),
    adminNotice: forEditor(mail.adminNotice),
    approved: forEditor(mail.approved),
  };
  return { ...service, mail: { ...mail, ...templates }, secret: "" };
}

export function serviceChanges(before: ServiceValues, after: ServiceValues): ServiceChanges {
  const changes = changesBetween(before, after);
  const { mail = {} } = changes;
  for (const name of templateNames) mail[name] &&= withItsFormat(mail[name], after.mail[name]);
  return changes;
}
