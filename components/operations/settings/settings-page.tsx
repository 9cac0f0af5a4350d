"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Code } from "@/components/ui/code";
import { NumberField, TextField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { SaveBar } from "@/components/ui/form/save-bar";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { FormSection } from "@/components/ui/section";
import type { Settings } from "@/lib/core/settings/schema";

export function SettingsPage(): ReactNode {
  const settings = useQuery({ queryKey: ["settings"], queryFn: () => call(api.settings.$get) });
  return (
    <Page narrow title="Settings" description="These settings apply to the whole portal.">
      <Loaded query={settings}>{(loaded) => <SettingsForm settings={loaded} />}</Loaded>
    </Page>
  );
}

function SettingsForm({ settings }: { settings: Settings }): ReactNode {
  const form = useApiForm<Settings, Settings>({
    saved: settings,
    schema: async () => (await import("@/lib/core/settings/schema")).settingsSchema,
    submit: (values, before) => call(api.settings.$patch, { json: changesBetween(before, values) }),
    done: "Settings saved",
  });
  return (
    <Form form={form} className="space-y-6">
      <fieldset disabled={!useCan()("settings:manage")} className="min-w-0 space-y-6 border-t pt-6">
        <FormSection title="Sessions" description="A change also applies to people who are signed in now.">
          <NumberField
            name="sessionIdleMinutes"
            label="Idle timeout"
            unit="minutes"
            hint="A session ends after this long without activity."
          />
          <NumberField
            name="sessionLifetimeHours"
            label="Absolute timeout"
            unit="hours"
            hint="A session ends this long after its sign-in, however busy it is."
          />
          <NumberField
            name="loginHistoryDays"
            label="Keep the login history for"
            unit="days"
            hint="The audit log is kept for good."
          />
        </FormSection>
        <FormSection title="Joining" description="How long registration requests and invitations stay valid.">
          <NumberField
            name="registrationDays"
            label="Registrations expire after"
            unit="days"
            hint="Counted while a request waits for confirmation or approval."
          />
          <NumberField
            name="invitationHours"
            label="Invitations expire after"
            unit="hours"
            hint="Applies to new invitation links."
          />
        </FormSection>
        <FormSection title="Mail templates" description="For templates that come from JS7.">
          <TextField
            name="reverseProxyUrl"
            label="Reverse proxy URL"
            type="url"
            optional
            placeholder={window.location.origin}
            hint={
              <>
                The value of <Code>JOC_REVERSE_PROXY_URL</Code>. If empty, the portal's own address.
              </>
            }
          />
        </FormSection>
      </fieldset>
      <SaveBar />
    </Form>
  );
}
