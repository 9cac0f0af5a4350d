"use client";

import { type ReactNode, useState } from "react";
import { downloadPosted } from "@/components/api/download";
import { useCan } from "@/components/identity/session/me";
import { SelectField, SwitchField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import { fieldError } from "@/lib/core/errors";
import { passwordCaveats, type StoreFormat } from "@/lib/formats/keystore/formats";
import type { KeyExport } from "@/lib/pki/keystores/exports/schema";
import { entryPath, storePath } from "./addresses";
import type { EntryDialogProps, StoreDialogProps } from "./dialog-props";
import { GeneratedPasswordDialog, NewPasswordField } from "./export-password";
import { formatOptions } from "./format-options";
import { FilePasswordField } from "./upload-fields";

interface StoreValues {
  format: StoreFormat;
  password: string;
  withKeys: boolean;
  ownKeyPassword: boolean;
  keyPassword: string;
}

/** The whole store, or one entry as a store of its own. */
export function ExportStoreDialog({
  store,
  entry,
  onClose,
}: StoreDialogProps & Partial<EntryDialogProps>): ReactNode {
  const hasKeys = entry ? entry.type !== "trusted" : store.keys > 0;
  const mayRelease = useCan()("pki:keystores:export");
  const [generated, setGenerated] = useState<string>();
  const [isSaved, setSaved] = useState(false);
  const form = useApiForm<StoreValues>({
    defaultValues: {
      format: store.format,
      password: "",
      withKeys: hasKeys && mayRelease,
      ownKeyPassword: false,
      keyPassword: "",
    },
    submit({ format, password, withKeys, ownKeyPassword, keyPassword }) {
      const body = { format, password: format === "pem" ? "" : password, aliases: entry && [entry.alias] };
      if (!withKeys) return downloadPosted(`${storePath(store.name)}/export-certificates`, body);
      const isOwn = ownKeyPassword && format !== "pem";
      if (isOwn && !keyPassword) throw fieldError("keyPassword", "Choose a password for the keys.");
      return downloadPosted(`${storePath(store.name)}/export`, {
        ...body,
        keyPassword: isOwn ? keyPassword : undefined,
      });
    },
    onDone: () => (isGenerated ? setSaved(true) : onClose()),
  });
  const { format, password, withKeys, ownKeyPassword, keyPassword } = form.watch();
  const isGenerated: boolean = format !== "pem" && password === generated;
  if (isSaved) return <GeneratedPasswordDialog password={password} onClose={onClose} />;
  const caveats = password
    ? passwordCaveats(format, password, (withKeys && ownKeyPassword && keyPassword) || password)
    : [];
  const keysHint = mayRelease
    ? "This is recorded in the audit log. If off, you get a truststore of the certificates."
    : "Your roles do not allow this, so you get a truststore of the certificates.";
  return (
    <FormDialog
      form={form}
      title={`Export ${entry?.alias ?? store.name}`}
      action="Download"
      onClose={onClose}
    >
      <SelectField name="format" label="Format" options={formatOptions} />
      {hasKeys && (
        <SwitchField
          name="withKeys"
          label="Include the private keys"
          hint={keysHint}
          disabled={!mayRelease}
        />
      )}
      {format !== "pem" && (
        <NewPasswordField
          generated={generated}
          onGenerated={setGenerated}
          hint="The server that loads the file needs it. Keystead does not keep it."
        />
      )}
      {format !== "pem" && withKeys && (
        <SwitchField
          name="ownKeyPassword"
          label="Give the keys another password"
          hint="Leave this off for Tomcat, which needs the two to be the same."
        />
      )}
      {format !== "pem" && withKeys && ownKeyPassword && (
        <FilePasswordField name="keyPassword" label="Key password" />
      )}
      {caveats.length > 0 && <Notice tone="warning">{caveats.join(" ")}</Notice>}
    </FormDialog>
  );
}

const keyFormats = [
  { value: "pkcs8", label: "PKCS#8 in PEM", hint: "What nginx, Apache and most other programs read." },
  {
    value: "pkcs8-der",
    label: "PKCS#8 in DER",
    hint: "Binary, as Java code and PostgreSQL's JDBC driver want it.",
  },
  {
    value: "traditional",
    label: "Traditional PEM",
    hint: "BEGIN RSA or EC PRIVATE KEY, for old programs. Its encryption is weak.",
  },
];

export function ExportKeyDialog({ store, entry, onClose }: EntryDialogProps): ReactNode {
  const [generated, setGenerated] = useState<string>();
  const [isSaved, setSaved] = useState(false);
  const form = useApiForm<KeyExport>({
    defaultValues: { format: "pkcs8", password: "" },
    submit: (body) => downloadPosted(`${entryPath(store.name, entry.alias)}/private-key`, body),
    onDone: () => (password === generated ? setSaved(true) : onClose()),
  });
  const password: string = form.watch("password") ?? "";
  if (isSaved) return <GeneratedPasswordDialog password={password} onClose={onClose} />;
  return (
    <FormDialog
      form={form}
      title={`Export the private key of ${entry.alias}`}
      description="This is recorded in the audit log."
      action="Download"
      onClose={onClose}
    >
      <SelectField name="format" label="Format" options={keyFormats} />
      <NewPasswordField
        generated={generated}
        onGenerated={setGenerated}
        optional
        hint="Without one, anyone who gets the file has the private key."
      />
    </FormDialog>
  );
}
