"use client";

import { Dices } from "lucide-react";
import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { Dialog, DialogBody, DoneFooter } from "@/components/ui/dialog";
import { ShownOnce } from "@/components/ui/shown-once";
import { FilePasswordField } from "./upload-fields";

/** 120 bits, in characters that no configuration file needs escaped. */
function randomPassword(): string {
  const alphabet = "abcdefghijkmnpqrstuvwxyz23456789";
  return Array.from(
    crypto.getRandomValues(new Uint8Array(24)),
    (byte) => alphabet[byte % alphabet.length],
  ).join("");
}

interface NewPasswordProps {
  hint: string;
  optional?: boolean;
  generated: string | undefined;
  onGenerated: (password: string) => void;
}

export function NewPasswordField({ hint, optional, generated, onGenerated }: NewPasswordProps): ReactNode {
  const { setValue, watch } = useFormContext();
  function generate(): void {
    const password = randomPassword();
    onGenerated(password);
    setValue("password", password, { shouldValidate: true, shouldDirty: true });
  }
  return (
    <div className="space-y-2">
      <FilePasswordField name="password" label="Password" hint={hint} optional={optional} />
      {generated && generated === watch("password") ? (
        <CopyField label="Generated password" value={generated} />
      ) : (
        <Button size="small" icon={Dices} onClick={generate}>
          Generate one
        </Button>
      )}
    </div>
  );
}

/** Nobody knows a generated password by heart, so it stays on the screen after the download. */
export function GeneratedPasswordDialog({
  password,
  onClose,
}: {
  password: string;
  onClose: () => void;
}): ReactNode {
  return (
    <Dialog
      title="The file is downloaded"
      description="It opens only with this password, which Keystead does not keep."
      onClose={onClose}
    >
      <DialogBody>
        <ShownOnce label="Generated password" value={password} />
      </DialogBody>
      <DoneFooter onClose={onClose} />
    </Dialog>
  );
}
