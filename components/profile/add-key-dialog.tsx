"use client";

import type { ReactNode } from "react";
import { type Applicant, ServiceField } from "@/components/join/key-fields";
import { type Registered, registerKey } from "@/components/session/ceremonies";
import { ReadyForKeys } from "@/components/session/ready-for-keys";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import type { Profile } from "@/lib/identity/profile/schema";

export function AddKeyDialog({ profile, onClose }: { profile: Profile; onClose: () => void }): ReactNode {
  const passed = profile.sessions.find((session) => session.current)?.services ?? [];
  const form = useApiForm<Applicant, Registered>({
    defaultValues: { service: passed[0], account: profile.name, email: "" },
    submit: registerKey,
    done: ({ status }) =>
      status === "approved" ? "Key added" : "Key registered. It works once it is approved.",
    onDone: onClose,
  });
  const needsApproval = !passed.includes(form.watch("service"));
  return (
    <FormDialog form={form} title="Add a key" action="Create key" onClose={onClose}>
      <ReadyForKeys>
        {(services) => (
          <ServiceField
            services={services.filter(
              ({ name, selfRegistration }) => selfRegistration.enabled || passed.includes(name),
            )}
          />
        )}
      </ReadyForKeys>
      {needsApproval && (
        <Notice tone="info">You did not sign in through this service, so the key needs approval.</Notice>
      )}
      {needsApproval && !profile.email && (
        <TextField name="email" label="Mail address" type="email" hint="For news of your request." />
      )}
    </FormDialog>
  );
}
