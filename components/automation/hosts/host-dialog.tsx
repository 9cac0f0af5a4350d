"use client";

import type { ReactNode } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { NumberField, TextareaField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { HostView, NewHost } from "@/lib/automation/hosts/schema";
import { fieldError } from "@/lib/core/errors";

interface HostDialogProps {
  host?: HostView;
  onClose: () => void;
  onSaved: (name: string) => void;
}

const logins = [
  { value: "key", label: "SSH key", hint: "Keystead generates one for this host." },
  {
    value: "password",
    label: "Password",
    hint: "Stored encrypted, and sent only to a host that shows the pinned host key.",
  },
];

export function HostDialog({ host, onClose, onSaved }: HostDialogProps): ReactNode {
  const { name = "", address = "", port = 22, user = "", login = "key", proxy = "" } = host ?? {};
  const form = useApiForm<NewHost, HostView>({
    defaultValues: {
      name,
      address,
      port,
      user,
      login,
      proxy,
      password: "",
      proxyPassword: "",
      privateKey: "",
      passphrase: "",
    },
    async submit(json, before) {
      if (host)
        return call(api.hosts[":name"].$patch, { param: { name }, json: changesBetween(before, json) });
      if (json.login === "password" && !json.password)
        throw fieldError("password", "Enter the account's password, or log in with an SSH key.");
      return call(api.hosts.$post, { json });
    },
    onDone(saved) {
      onClose();
      if (saved.name !== name) onSaved(saved.name);
    },
  });
  const values = form.watch();
  const secret = { type: "password", autoComplete: "new-password" };
  return (
    <FormDialog
      wide
      form={form}
      title={host ? `Edit ${name}` : "Add a host"}
      description={
        host &&
        "Changing the address or port clears the pinned host key and the stored password. Changing the account or proxy clears the password."
      }
      action={host ? "Save" : "Add"}
      onClose={onClose}
    >
      <FieldRow>
        <TextField
          name="name"
          label="Name"
          placeholder="web-1"
          hint="Shell jobs use this as their agent name."
        />
        <TextField name="user" label="Account" placeholder="deploy" />
      </FieldRow>
      <FieldRow>
        <TextField name="address" label="Address" placeholder="web-1.example.org" />
        <NumberField name="port" label="Port" />
      </FieldRow>
      <RadioCardsField name="login" label="Log in with" options={logins} />
      {values.login === "password" ? (
        <TextField
          {...secret}
          name="password"
          label="Password"
          hint={host?.hasPassword && "Leave it empty to keep the stored one."}
        />
      ) : (
        <TextareaField
          name="privateKey"
          label="Your own private key"
          optional
          rows={2}
          spellCheck={false}
          hint="Used instead of the SSH key that Keystead generates."
        />
      )}
      {values.privateKey && <TextField {...secret} name="passphrase" label="Its passphrase" optional />}
      <TextField
        name="proxy"
        label="Proxy"
        optional
        placeholder="socks5://user@proxy.example.org:1080"
        hint="HTTP or SOCKS5."
      />
      {values.proxy.includes("@") && (
        <TextField {...secret} name="proxyPassword" label="Proxy password" optional />
      )}
    </FormDialog>
  );
}
