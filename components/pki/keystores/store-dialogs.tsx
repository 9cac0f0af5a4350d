"use client";

import type { ReactNode } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { SelectField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import type { Store } from "@/lib/pki/keystores/stores/schema";
import { storePath } from "./addresses";
import { formatOptions } from "./format-options";
import { reportWarnings } from "./report-warnings";
import { noUpload, type UploadValues, useStoreUpload } from "./store-upload";
import { FilePasswordField, UploadField } from "./upload-fields";

const kinds = [
  { value: "keystore", label: "Keystore", hint: "A server's own private keys and their certificates." },
  { value: "truststore", label: "Truststore", hint: "Certificates to trust. It refuses private keys." },
];

function DescriptionField(): ReactNode {
  return (
    <TextField
      name="description"
      label="Description"
      optional
      hint="Such as the host and the path where it is used."
    />
  );
}

export function NewStoreDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useApiForm<Pick<Store, "name" | "description" | "kind">, Store>({
    defaultValues: { name: "", description: "", kind: "keystore" },
    submit: (json) => call(api.keystores.$post, { json }),
    onDone: ({ name }) => navigate(storePath(name)),
  });
  return (
    <FormDialog
      form={form}
      title="Create a store"
      description="A store needs no password here. You choose one when you export it."
      action="Create"
      onClose={onClose}
    >
      <TextField name="name" label="Name" placeholder="web-01" />
      <RadioCardsField name="kind" label="Kind" options={kinds} />
      <DescriptionField />
    </FormDialog>
  );
}

export function ImportStoreDialog({ dropped, onClose }: { dropped?: File; onClose: () => void }): ReactNode {
  const upload = useStoreUpload();
  const form = useApiForm({
    defaultValues: { ...noUpload, name: "", description: "" },
    submit: ({ name, description, ...values }: UploadValues & Pick<Store, "name" | "description">) =>
      upload.send(values, (file) => call(api.keystores.$post, { json: { name, description, ...file } })),
    onDone({ name, warnings }) {
      reportWarnings(warnings);
      navigate(storePath(name));
    },
  });
  function picked(file: File): void {
    upload.forget();
    if (!form.getFieldState("name").isTouched)
      form.setValue("name", file.name.replace(/\.\w+$/, "") || file.name);
  }
  return (
    <FormDialog form={form} title="Import a store" action="Import" onClose={onClose}>
      <UploadField
        name="file"
        label="File"
        hint="JKS, JCEKS, PKCS#12 or PEM. The file extension does not matter."
        dropped={dropped}
        onPick={picked}
      />
      <FilePasswordField
        name="password"
        label="Password"
        hint="Used only to open the file. Keystead does not keep it."
      />
      {upload.fields}
      <TextField name="name" label="Name" />
      <DescriptionField />
    </FormDialog>
  );
}

export function EditStoreDialog({ store, onClose }: { store: Store; onClose: () => void }): ReactNode {
  const form = useApiForm<Pick<Store, "name" | "description" | "format">, Store>({
    defaultValues: { name: store.name, description: store.description, format: store.format },
    submit: (values, before) =>
      call(api.keystores[":name"].$patch, {
        param: { name: store.name },
        json: changesBetween(before, values),
      }),
    onDone({ name }) {
      onClose();
      if (name !== store.name) navigate(storePath(name), "replace");
    },
  });
  return (
    <FormDialog form={form} title={`Edit ${store.name}`} action="Save" onClose={onClose}>
      <TextField name="name" label="Name" />
      <DescriptionField />
      <SelectField name="format" label="Usual export format" options={formatOptions} />
    </FormDialog>
  );
}
