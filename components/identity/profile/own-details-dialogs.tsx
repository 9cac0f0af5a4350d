"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { OwnChanges, Profile } from "@/lib/identity/profile/schema";

interface OwnDialogProps {
  profile: Profile;
  onClose: () => void;
}

export function OwnDisplayNameDialog({ profile, onClose }: OwnDialogProps): ReactNode {
  const form = useApiForm<OwnChanges>({
    defaultValues: { displayName: profile.displayName },
    submit: (json) => call(api.me.$patch, { json }),
    done: "Display name saved",
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title="Your display name" action="Save" onClose={onClose}>
      <TextField
        name="displayName"
        label="Display name"
        optional
        empty={null}
        autoComplete="name"
        autoCapitalize="words"
        hint="Such as your full name. Colleagues see it beside your account name, and applications get it too."
      />
    </FormDialog>
  );
}

export function OwnAddressDialog({ profile, onClose }: OwnDialogProps): ReactNode {
  const form = useApiForm({
    defaultValues: { email: "" },
    submit: (json: { email: string }) => call(api.me.email.$post, { json }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title="Your mail address" action="Mail me a link" onClose={onClose}>
      <TextField
        name="email"
        label="New address"
        type="email"
        autoComplete="email"
        hint={`The new address takes effect when you open the link that is mailed to it.${profile.email ? ` ${profile.email} is then told.` : ""}`}
      />
    </FormDialog>
  );
}
