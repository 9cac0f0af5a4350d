"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { FieldRow } from "@/components/ui/form/field";
import { SwitchField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { Triggers, WorkflowView } from "@/lib/automation/workflows/store/schema";
import { fromPairs, type Pair, PairsField } from "./pairs-field";

type Values = Omit<Triggers, "variables"> & { keeps: boolean; pairs: Pair[] };

export function TriggersDialog({
  workflow,
  onClose,
}: {
  workflow: WorkflowView;
  onClose: () => void;
}): ReactNode {
  const { variables, ...triggers } = workflow.triggers;
  const form = useApiForm<Values>({
    defaultValues: {
      ...triggers,
      keeps: variables.length > 0,
      pairs: variables.map((name) => ({ name, value: "" })),
    },
    submit: ({ keeps, pairs, ...json }) =>
      call(api.workflows[":name"].triggers.$patch, {
        param: { name: workflow.name },
        json: { ...json, variables: keeps ? undefined : fromPairs(pairs) },
      }),
    done: "Saved the triggers",
    onDone: onClose,
  });
  return (
    <FormDialog
      wide
      form={form}
      title="Triggers"
      description="What starts this workflow by itself."
      action="Save"
      onClose={onClose}
    >
      <FieldRow>
        <TextField
          name="schedule"
          label="Schedule"
          optional
          placeholder="30 2 * * 1"
          hint="As in cron: minute, hour, day, month, weekday."
        />
        <TextField name="timeZone" label="Time zone" />
      </FieldRow>
      <FieldRow>
        <TextField name="keystore" label="On a renewal in the keystore" optional />
        <TextField
          name="alias"
          label="Of the entry"
          optional
          hint="Each new certificate in this entry starts an order."
        />
      </FieldRow>
      {variables.length > 0 && (
        <SwitchField name="keeps" label="Keep the stored variables" hint={variables.join(", ")} />
      )}
      {!form.watch("keeps") && (
        <PairsField
          hidesSecrets
          name="pairs"
          label="Variables for these orders"
          noun="variable"
          suggestions={workflow.parameters.map(({ name }) => name)}
        />
      )}
      <TextField
        name="notify"
        label="Mail a failure to"
        optional
        hint="If empty, everyone who may run orders is mailed when a triggered order fails."
      />
    </FormDialog>
  );
}
