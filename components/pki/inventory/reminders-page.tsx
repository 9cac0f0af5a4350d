"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { CopyFields } from "@/components/notifications/mail/copy-fields";
import { forEditor, withItsFormat } from "@/components/notifications/mail/with-format";
import { ListField, SwitchField, TextField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { markInvalid } from "@/components/ui/form/mark-invalid";
import { SaveBar } from "@/components/ui/form/save-bar";
import { Loaded, Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { FormSection } from "@/components/ui/section";
import { Tabs } from "@/components/ui/tabs";
import { useUrlChoice } from "@/components/ui/url-state";
import type { Reminders, ShownReminders } from "@/lib/pki/inventory/reminders/schema";
import { defaultReminderTemplate, reminderVariables } from "@/lib/pki/inventory/shared";

const DeliveryFields = onDemand(
  () => import("@/components/notifications/mail/delivery-fields"),
  "DeliveryFields",
  Skeleton,
);
const TemplateBody = onDemand(
  () => import("@/components/notifications/mail/template-body"),
  "TemplateBody",
  Skeleton,
);

const tabs = [
  { value: "schedule", label: "Schedule", paths: ["days", "to", "cc", "bcc"] },
  { value: "mail", label: "Reminder mail", paths: ["subject", "body"] },
  { value: "delivery", label: "Mail delivery", paths: ["connection"] },
] as const;

/** The distances are words while they are being typed. */
type Values = Omit<Reminders, "days"> & { days: string[] };

const fromValues = (values: Values): Reminders => ({ ...values, days: values.days.map(Number) });

function RemindersForm({ reminders }: { reminders: ShownReminders }): ReactNode {
  const form = useApiForm<Values>({
    saved: useMemo(() => ({ ...forEditor(reminders), days: reminders.days.map(String) }), [reminders]),
    submit: (values, before) =>
      call(api.reminders.$patch, {
        json: withItsFormat(changesBetween(fromValues(before), fromValues(values)), values),
      }),
    done: "Reminders saved",
  });
  const [tab, setTab] = useUrlChoice("tab", ["schedule", "mail", "delivery"]);
  return (
    <Form form={form} className="space-y-6">
      <Tabs label="Settings" tabs={markInvalid(tabs, form.formState.errors)} value={tab} onChange={setTab}>
        {tab === "schedule" && (
          <FormSection
            title="When and to whom"
            description="Each reminder is sent once per certificate, even if several stores hold it."
          >
            <SwitchField name="enabled" label="Send reminders" />
            <ListField name="days" label="Days before expiry" hint="0 sends a mail once it has expired." />
            <TextField
              name="to"
              label="To"
              optional
              hint="If empty, everyone who may manage keystores and has an address."
            />
            <CopyFields prefix="" disabled={false} />
          </FormSection>
        )}
        {tab === "mail" && (
          <TemplateBody
            prefix=""
            contentType={form.watch("contentType")}
            variables={reminderVariables}
            shipped={defaultReminderTemplate}
            preview={(json) => call(api.reminders.preview.$post, { json })}
            sendTest={(draft, to) =>
              call(api.reminders.test.$post, { json: { ...form.getValues(), ...draft, to } })
            }
          />
        )}
        {tab === "delivery" && <DeliveryFields prefix="" description="How reminder mails are sent." />}
      </Tabs>
      <SaveBar />
    </Form>
  );
}

export function RemindersPage(): ReactNode {
  const reminders = useQuery({ queryKey: ["reminders"], queryFn: () => call(api.reminders.$get) });
  return (
    <Page title="Expiry reminders" description="Mails that go out before a certificate in any store expires.">
      <Loaded query={reminders}>{(loaded) => <RemindersForm reminders={loaded} />}</Loaded>
    </Page>
  );
}
