"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { counted } from "@/lib/core/counted";

export function EndAllDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useApiForm<{ reason: string }, { ended: number }>({
    defaultValues: { reason: "" },
    submit: (json) => call(api.sessions["end-all"].$post, { json }),
    done: ({ ended }) => `Ended ${counted(ended, "session")}`,
    onDone: onClose,
  });
  return (
    <FormDialog
      danger
      form={form}
      title="Sign everyone out"
      description="Every session but this one ends, in applications too. People can sign in again, and API tokens keep working."
      action="Sign everyone out"
      onClose={onClose}
    >
      <TextField name="reason" label="Reason" spellCheck hint="For the audit log." />
    </FormDialog>
  );
}
