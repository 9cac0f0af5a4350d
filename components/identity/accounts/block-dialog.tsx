"use client";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { Block, NewBlock } from "@/lib/identity/blocklist/schema";

export function BlockDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useApiForm<NewBlock, Block>({
    defaultValues: { name: "", reason: "" },
    submit: (json) => call(api.blocklist.$post, { json }),
    done: ({ name }) => `Blocked ${name}`,
    onDone: onClose,
  });
  return (
    <FormDialog
      danger
      form={form}
      title="Block a name"
      description="If an account has this name, its sessions end now and its API tokens stop working."
      action="Block"
      onClose={onClose}
    >
      <TextField name="name" label="Name" hint="Letter case and Unicode form do not matter." />
      <TextField
        name="reason"
        label="Reason"
        optional
        spellCheck
        hint="For other administrators. The person is not told."
      />
    </FormDialog>
  );
}
