"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { Code } from "@/components/ui/code";
import { Dialog, DialogBody, DoneFooter } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/form/field";
import { NumberField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { ShownOnce } from "@/components/ui/shown-once";
import type { IssuedApiToken, NewApiToken } from "@/lib/identity/api-tokens/schema";
import { ScopesField } from "./scopes-field";

export function TokenDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [issued, setIssued] = useState<IssuedApiToken>();
  const form = useApiForm<NewApiToken, IssuedApiToken>({
    defaultValues: { name: "", scopes: [], days: 90 },
    schema: async () => (await import("@/lib/identity/api-tokens/schema")).newApiTokenSchema,
    submit: (json) => call(api.me.tokens.$post, { json }),
    onDone: setIssued,
  });

  if (issued) {
    return (
      <Dialog wide title={`The token ${issued.name}`} description="It is shown only now." onClose={onClose}>
        <DialogBody>
          <ShownOnce label="API token" value={issued.token} />
          <p className="text-muted text-xs">
            Send it as <Code>Authorization: Bearer TOKEN</Code>. The routes are described at{" "}
            <Code>/api/v1/openapi.json</Code>.
          </p>
        </DialogBody>
        <DoneFooter onClose={onClose} />
      </Dialog>
    );
  }
  return (
    <FormDialog
      wide
      form={form}
      title="New API token"
      description="A script uses it to act as you. It never has more permissions than you have."
      action="Create token"
      onClose={onClose}
    >
      <FieldRow>
        <TextField name="name" label="Name" placeholder="nightly-renewal" />
        <NumberField name="days" label="Expires after" unit="days" />
      </FieldRow>
      <ScopesField name="scopes" />
    </FormDialog>
  );
}
