"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import type { OrderSummary } from "@/lib/automation/orders/schema";
import { isSecretName } from "@/lib/automation/workflows/shared";
import type { WorkflowView } from "@/lib/automation/workflows/store/schema";
import { fromPairs, type Pair, PairsField } from "./pairs-field";
import { WorkflowNotices } from "./workflow-notices";

const hints = {
  String: undefined,
  Number: "A number.",
  Boolean: "true or false.",
  List: 'A list in JSON, such as ["a", "b"].',
};

export function RunDialog({
  workflow: { name, parameters, notices },
  onClose,
}: {
  workflow: WorkflowView;
  onClose: () => void;
}): ReactNode {
  const seesOrders = useCan()("automation:orders:view");
  const form = useApiForm<{ declared: Pair[]; others: Pair[] }, OrderSummary>({
    defaultValues: {
      declared: parameters.map((parameter) => ({ name: parameter.name, value: "" })),
      others: [],
    },
    submit: ({ declared, others }) =>
      call(api.workflows[":name"].orders.$post, {
        param: { name },
        json: { variables: fromPairs([...declared.filter(({ value }) => value !== ""), ...others]) },
      }),
    done: seesOrders ? undefined : "The order has started",
    onDone: ({ id }) => (seesOrders ? navigate(`/orders/${id}`) : onClose()),
  });
  return (
    <FormDialog form={form} title={`Run ${name}`} action="Start order" onClose={onClose}>
      <WorkflowNotices notices={notices} />
      {parameters.map(({ name: label, type, mandatory }, index) => (
        <TextField
          key={label}
          name={`declared.${index}.value`}
          label={label}
          optional={!mandatory}
          hint={type && hints[type]}
          {...(isSecretName(label) &&
            type !== "Boolean" && { type: "password", autoComplete: "new-password" })}
        />
      ))}
      <PairsField
        hidesSecrets
        name="others"
        label={parameters.length > 0 ? "Other variables" : "Variables"}
        noun="variable"
      />
    </FormDialog>
  );
}
