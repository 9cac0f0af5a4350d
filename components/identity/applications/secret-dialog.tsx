"use client";

import type { ReactNode } from "react";
import { CopyField } from "@/components/ui/copy-field";
import { Dialog, DialogBody, DoneFooter } from "@/components/ui/dialog";
import { FieldGroup } from "@/components/ui/form/field";
import { ShownOnce } from "@/components/ui/shown-once";
import type { SavedApplication } from "@/lib/identity/applications/schema";

export function SecretDialog({
  saved,
  onClose,
}: {
  saved: SavedApplication;
  onClose: () => void;
}): ReactNode {
  return (
    <Dialog wide title={`The secret of ${saved.name}`} description="It is shown only now." onClose={onClose}>
      <DialogBody>
        <FieldGroup label="Client ID">
          <CopyField label="The client ID" value={saved.clientId} />
        </FieldGroup>
        <FieldGroup label="Client secret">
          <ShownOnce label="The client secret" value={saved.clientSecret ?? ""} />
        </FieldGroup>
      </DialogBody>
      <DoneFooter onClose={onClose} />
    </Dialog>
  );
}
