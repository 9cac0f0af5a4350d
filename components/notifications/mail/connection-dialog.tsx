"use client";

import type { ReactNode } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { FieldRow } from "@/components/ui/form/field";
import { NumberField, SelectField, TextareaField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { Connection, NewConnection } from "@/lib/notifications/mail/connections/schema";
import { tlsModes } from "./tls-modes";

const blank: Connection = {
  name: "",
  host: "",
  port: 587,
  tls: "starttls",
  caCertificate: "",
  user: "",
  senderAddress: "",
  senderName: "Keystead",
  default: false,
  hasPassword: false,
  status: "untested",
};

const tlsOptions = Object.entries(tlsModes).map(([value, mode]) => ({ value, ...mode }));

function save(
  connection: Connection | undefined,
  values: NewConnection,
  before: NewConnection,
): Promise<Connection> {
  if (!connection) return call(api["mail-connections"].$post, { json: { ...values, default: undefined } });
  // An empty password keeps the stored one, for as long as there is a user to log in as.
  const password = values.password || (values.user ? undefined : "");
  return call(api["mail-connections"][":name"].$patch, {
    param: { name: connection.name },
    json: { ...changesBetween(before, values), password },
  });
}

export function ConnectionDialog({
  connection,
  onSaved,
  onClose,
}: {
  connection?: Connection;
  onSaved: (name: string) => void;
  onClose: () => void;
}): ReactNode {
  const { hasPassword, ...fields } = connection ?? blank;
  const form = useApiForm<NewConnection, Connection>({
    defaultValues: { ...fields, password: "" },
    schema: async () => (await import("@/lib/notifications/mail/connections/schema")).newConnectionSchema,
    submit: (values, before) => save(connection, values, before),
    done: "Connection saved",
    onDone({ name }): void {
      onSaved(name);
      onClose();
    },
  });
  const storedPassword =
    form.watch("host") === fields.host
      ? "Leave it empty to keep the stored one."
      : "The host has changed, so the stored password is cleared. Enter it again.";

  return (
    <FormDialog
      wide
      form={form}
      title={connection ? `Edit ${connection.name}` : "Add a mail connection"}
      action="Save connection"
      onClose={onClose}
    >
      <TextField name="name" label="Name" placeholder="Office relay" />
      <FieldRow>
        <TextField name="host" label="Host" placeholder="smtp.example.org" />
        <NumberField name="port" label="Port" />
      </FieldRow>
      <SelectField name="tls" label="Encryption" options={tlsOptions} />
      <FieldRow>
        <TextField name="user" label="User" optional hint="Leave it empty if the server needs no login." />
        <TextField
          name="password"
          label="Password"
          type="password"
          autoComplete="new-password"
          optional
          hint={hasPassword ? storedPassword : "Stored encrypted, and never shown again."}
        />
      </FieldRow>
      <FieldRow>
        <TextField
          name="senderAddress"
          label="Sender address"
          type="email"
          placeholder="keystead@example.org"
        />
        <TextField
          name="senderName"
          label="Sender name"
          optional
          hint={`"Keystead" stands for your organisation's name.`}
        />
      </FieldRow>
      <TextareaField
        name="caCertificate"
        label="CA certificate"
        optional
        rows={2}
        className="font-mono text-xs"
        placeholder="-----BEGIN CERTIFICATE-----"
        hint="For a server whose certificate comes from a private CA."
      />
    </FormDialog>
  );
}
