import type { Context } from "@/lib/core/context";
import { holds } from "@/lib/core/permissions/permission-set";
import type { TemplateSummary } from "@/lib/notifications/mail/declared/schema";
import { findAllServices, mailSettingsOf } from "../services/find-services";
import { defaultTemplates, templateNames, templatePurposes } from "./default-templates";

export async function listServiceTemplates(ctx: Context): Promise<TemplateSummary[]> {
  if (!holds(ctx.actor.rules, "identity:services:view")) return [];
  return (await findAllServices(ctx.db.read)).flatMap((service) => {
    const mail = mailSettingsOf(service);
    return templateNames.map((name) => {
      const { subject, body, format, enabled } = mail[name];
      return {
        key: null,
        group: `Registration in ${service.name}`,
        ...templatePurposes[name],
        href: `/identity-services/${encodeURIComponent(service.name)}?tab=${name}`,
        enabled,
        edited: subject !== defaultTemplates[name].subject || body !== defaultTemplates[name].body,
        format,
      };
    });
  });
}
