"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { saveFile } from "@/components/api/download";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { Dialog, DialogBody, DialogFooter } from "@/components/ui/dialog";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import { ShownOnce } from "@/components/ui/shown-once";
import type { Encrypted, Secret } from "@/lib/pki/secrets/store/schema";
import { SecretFields, type SecretNames } from "./secret-fields";

export interface Result extends Encrypted {
  /** The recipient's. */
  title: string;
  encrypted?: File;
}

interface ResultDialogProps {
  result: Result;
  replacing?: Secret;
  onClose: () => void;
}

function Value({ result: { value, encrypted } }: { result: Result }): ReactNode {
  return (
    <>
      <ShownOnce label="Encrypted value" value={value} />
      {encrypted && (
        <Notice tone="info">
          <p className="mb-2">
            The host needs both this line and the file {encrypted.name}, which was downloaded.
          </p>
          <Button size="small" icon={Download} onClick={() => saveFile(encrypted, encrypted.name)}>
            Download again
          </Button>
        </Notice>
      )}
    </>
  );
}

export function ResultDialog({ result, replacing, onClose }: ResultDialogProps): ReactNode {
  const { title, encrypted: _, ...json } = result;
  const form = useApiForm<SecretNames, Secret>({
    defaultValues: { name: "", description: "" },
    submit: (names) =>
      replacing
        ? call(api.secrets[":name"].value.$put, {
            param: { name: replacing.name },
            json: { ...json, basedOn: replacing.version },
          })
        : call(api.secrets.$post, { json: { ...json, ...names } }),
    done: ({ name }) => `Kept ${name}`,
    onDone: onClose,
  });
  const dialog = { wide: true, title: `Encrypted for ${title}`, onClose };
  if (!useCan()("pki:secrets:manage"))
    return (
      <Dialog {...dialog}>
        <DialogBody>
          <Value result={result} />
        </DialogBody>
        <DialogFooter>
          <Button onClick={onClose}>Close</Button>
        </DialogFooter>
      </Dialog>
    );
  return (
    <FormDialog
      {...dialog}
      form={form}
      description={
        replacing
          ? `Put this wherever the old value of ${replacing.name} is used.`
          : "Copy it now, or keep it under a name and be told when it must be encrypted again."
      }
      action={replacing ? "Replace the kept value" : "Keep"}
      cancel="Close"
    >
      <Value result={result} />
      {!replacing && <SecretFields />}
    </FormDialog>
  );
}
