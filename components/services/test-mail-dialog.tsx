"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { Draft } from "@/lib/identity/mails/schema";
import type { MailOptions } from "@/lib/mail/templates/schema";

interface TestMailProps {
  draft: Draft;
  options: MailOptions;
  onClose: () => void;
}

export function TestMailDialog({ draft, options, onClose }: TestMailProps): ReactNode {
  const { connection, charset, encoding, priority } = options;
  const form = useApiForm({
    defaultValues: { to: "" },
    submit: ({ to }: { to: string }) =>
      call(api["mail-templates"].test.$post, {
        json: { ...draft, connection, charset, encoding, priority, to },
      }),
    done: ({ state }) =>
      state === "queued"
        ? "The test mail is on its way"
        : "No mail connection yet: the test waits in the outbox",
    onDone: onClose,
  });
  return (
    <FormDialog
      form={form}
      title="Send a test"
      description="The mail as it stands in the editor, with sample values."
      action="Send"
      onClose={onClose}
    >
      <TextField name="to" label="Send it to" type="email" autoComplete="email" />
    </FormDialog>
  );
}
