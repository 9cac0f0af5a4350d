"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { TextField } from "@/components/ui/form/fields";
import { FileField } from "@/components/ui/form/file-field";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { JobFileUpload } from "@/lib/automation/workflows/store/schema";
import { fieldError } from "@/lib/core/errors";
import { limits } from "@/lib/formats/limits";

const purposes = [
  {
    value: "credential",
    label: "Credential",
    hint: "A private key, a KeePass file or known_hosts. It never leaves the portal.",
  },
  { value: "content", label: "Content", hint: "A script to run, or an attachment to mail." },
];

export function JobFileDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useApiForm<JobFileUpload & { name: string }>({
    defaultValues: { name: "", file: "", purpose: "credential" },
    async submit({ name, ...json }) {
      if (!name.trim()) throw fieldError("name", "Enter the file's name.");
      return call(api["job-files"][":name"].$put, { param: { name }, json });
    },
    done: "Stored the file",
    onDone: onClose,
  });
  return (
    <FormDialog
      wide
      form={form}
      title="Add a file"
      description="The file is stored encrypted, and cannot be downloaded again."
      action="Add"
      onClose={onClose}
    >
      <FileField
        name="file"
        label="File"
        maxBytes={limits["bytes in a file"]}
        onPick={({ name }) => form.setValue("name", name)}
      />
      <TextField
        name="name"
        label="Name"
        hint="A job gets this file for any path that ends in this name. A file of the same name is replaced."
      />
      <RadioCardsField name="purpose" label="Purpose" options={purposes} />
    </FormDialog>
  );
}
