"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";

interface TestMailProps {
  to: string;
  send: (to: string) => Promise<{ state: "queued" | "waiting" }>;
  onClose: () => void;
}

export function TestMailDialog({ to: firstAddress, send, onClose }: TestMailProps): ReactNode {
  const form = useApiForm({
    defaultValues: { to: firstAddress },
    submit: ({ to }: { to: string }) => send(to),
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
