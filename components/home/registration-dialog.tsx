"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { ListField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { fieldError } from "@/lib/core/errors";

const options = [
  { value: "invited", label: "Only people whom you invite", hint: "The login page offers no registration." },
  {
    value: "domains",
    label: "People with an address in your domains",
    hint: "They confirm their address, and you approve each request.",
  },
  { value: "anyone", label: "Anyone who reaches the portal", hint: "You still approve each request." },
] as const;

interface Values {
  who: (typeof options)[number]["value"];
  domains: string[];
}

export function RegistrationDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useApiForm<Values>({
    defaultValues: { who: "invited", domains: [] },
    async submit({ who, domains }): Promise<unknown> {
      if (who === "domains" && domains.length === 0)
        throw fieldError("domains", "Enter at least one domain.");
      const json = { enabled: who !== "invited", domains: who === "domains" ? domains : [] };
      return call(api["self-registration"].$put, { json });
    },
    done: "Saved",
    onDone: onClose,
  });
  return (
    <FormDialog
      form={form}
      title="Who may register?"
      description="You can change this later on each identity service's page."
      action="Save"
      onClose={onClose}
    >
      <RadioCardsField stacked name="who" label="Who can get an account" options={options} />
      {form.watch("who") === "domains" && (
        <ListField name="domains" label="Mail domains" placeholder="example.org" />
      )}
    </FormDialog>
  );
}
