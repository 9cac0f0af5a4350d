"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { fromPairs, type Pair, PairsField } from "@/components/automation/workflows/pairs-field";
import { SelectField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { OrderView } from "@/lib/automation/orders/schema";

export function ResumeDialog({ order, onClose }: { order: OrderView; onClose: () => void }): ReactNode {
  const form = useApiForm<{ position: string; pairs: Pair[] }>({
    defaultValues: { position: "", pairs: [] },
    submit: ({ position, pairs }) =>
      call(api.orders[":id"].resume.$post, {
        param: { id: order.id },
        json: { position: position || undefined, variables: fromPairs(pairs) },
      }),
    onDone: onClose,
  });
  const options = order.outline
    .filter(({ position }) => order.resumable.includes(position))
    .map(({ position, depth, title }) => ({
      value: position,
      label: `${"– ".repeat(depth)}${title} (${position})`,
    }));
  return (
    <FormDialog wide form={form} title="Resume with changes" action="Resume" onClose={onClose}>
      <SelectField
        name="position"
        label="Go on at"
        hint="An order cannot jump into a branch of a fork or of a condition."
        options={[{ value: "", label: "Where it stopped" }, ...options]}
      />
      <PairsField
        hidesSecrets
        name="pairs"
        label="Variables to change"
        noun="variable"
        hint="The others keep their values."
        suggestions={Object.keys(order.variables)}
      />
    </FormDialog>
  );
}
