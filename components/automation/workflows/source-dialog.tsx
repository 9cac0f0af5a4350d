"use client";

import { type ReactNode, useRef } from "react";
import { CodeEditor } from "@/components/ui/code-editor";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { TextField } from "@/components/ui/form/fields";
import { FileField } from "@/components/ui/form/file-field";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { useField } from "@/components/ui/form/use-field";
import { ErrorNotice } from "@/components/ui/notice";
import type { SourceView } from "@/lib/automation/workflows/store/schema";
import type { SourceKind } from "./sources";

interface SourceDialogProps {
  kind: SourceKind;
  /** Without it, the dialog adds a new one. */
  stored?: SourceView & { name: string };
  onClose: () => void;
  onCreated?: (name: string) => void;
}

const ways = [
  { value: "upload", label: "Upload a file", hint: "As JS7 exports it, from any release." },
  { value: "write", label: "Write it here", hint: "In JS7's JSON." },
];

function SourceEditor(): ReactNode {
  const { field, error } = useField("source");
  return (
    <>
      <ErrorNotice error={error} />
      <CodeEditor
        label="JSON"
        language="text"
        value={field.value}
        onChange={field.onChange}
        invalid={Boolean(error)}
      />
    </>
  );
}

export function SourceDialog({ kind, stored, onClose, onCreated }: SourceDialogProps): ReactNode {
  const form = useApiForm<Record<"name" | "source" | "way", string>>({
    defaultValues: { name: "", source: stored?.source ?? "", way: stored ? "write" : "upload" },
    async submit({ name, source }) {
      if (stored) return kind.replace(stored.name, { source, basedOn: stored.version });
      const created = await kind.create({ name, source });
      return onCreated?.(created.name);
    },
    done: `Saved the ${kind.noun}`,
    onDone: onClose,
  });
  const written = useRef(stored?.source ?? JSON.stringify(kind.example, null, 2));
  function switchTo(way: string): void {
    if (way === "upload") written.current = form.getValues("source");
    form.setValue("source", way === "write" ? written.current : "");
  }
  return (
    <FormDialog
      wide
      form={form}
      title={stored ? `Edit ${stored.name}` : `Add a ${kind.noun}`}
      action={stored ? "Save" : "Add"}
      onClose={onClose}
    >
      <RadioCardsField name="way" label="Source" options={ways} onChanged={switchTo} />
      {!stored && (
        <TextField name="name" label="Name" hint="If empty, the name of the uploaded file is used." />
      )}
      {form.watch("way") === "write" ? (
        <SourceEditor />
      ) : (
        <FileField
          name="source"
          label="File"
          maxBytes={2 ** 21}
          onPick={(file) =>
            form.getValues("name") ||
            form.setValue("name", file.name.replace(/(\.workflow|\.jobresource)?\.json$/i, ""))
          }
        />
      )}
    </FormDialog>
  );
}
