"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { saveFile } from "@/components/api/download";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { fieldError } from "@/lib/core/errors";
import type { Secret } from "@/lib/pki/secrets/store/schema";
import { encryptFileInBrowser, encryptTextInBrowser, MAX_FILE_BYTES } from "./encrypt-in-browser";
import { PlainFields } from "./plain-fields";
import { RecipientField } from "./recipient-field";
import { type Result, ResultDialog } from "./result-dialog";

interface Values {
  recipient: string;
  kind: Secret["kind"];
  secret: string;
  file: File | null;
}

interface EncryptDialogProps {
  /** The kept value that the result is to replace. */
  replacing?: Secret;
  onClose: () => void;
}

/** The only request is for the recipient's public key. */
async function encrypt({ recipient, kind, secret, file }: Values): Promise<Result> {
  if (!recipient) throw fieldError("recipient", "Choose a certificate.");
  const { publicKey, title } = await call(api.recipients[":sha256"].$get, { param: { sha256: recipient } });
  if (kind === "text") {
    if (!secret) throw fieldError("secret", "Enter the secret.");
    return { recipient, title, kind, value: await encryptTextInBrowser(secret, publicKey) };
  }
  if (!file) throw fieldError("file", "Choose a file.");
  if (file.size > MAX_FILE_BYTES)
    throw fieldError(
      "file",
      "This file is too large for a browser. The command keystead encrypt takes any size.",
    );
  const { value, encrypted } = await encryptFileInBrowser(file, publicKey);
  saveFile(encrypted, encrypted.name);
  return { recipient, title, kind, value, encrypted };
}

function PlainDialog({
  replacing,
  onClose,
  onDone,
}: EncryptDialogProps & { onDone: (result: Result) => void }): ReactNode {
  const form = useApiForm<Values, Result>({
    defaultValues: {
      recipient: replacing?.successor ?? "",
      kind: replacing?.kind ?? "text",
      secret: "",
      file: null,
    },
    submit: encrypt,
    onDone,
  });
  return (
    <FormDialog
      wide
      form={form}
      title={replacing ? `Encrypt ${replacing.name} again` : "Encrypt a secret"}
      description={replacing && "The portal never had the secret, so enter it once more."}
      action="Encrypt"
      onClose={onClose}
    >
      <RecipientField name="recipient" />
      <PlainFields />
    </FormDialog>
  );
}

export function EncryptDialog(props: EncryptDialogProps): ReactNode {
  const [result, setResult] = useState<Result>();
  return result ? <ResultDialog {...props} result={result} /> : <PlainDialog {...props} onDone={setResult} />;
}
