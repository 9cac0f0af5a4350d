"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { SignInWarning } from "@/components/identity/accounts/sign-in-warning";
import { RolesField } from "@/components/identity/roles/roles-field";
import { NumberField, SwitchField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import { counted } from "@/lib/core/counted";
import type { Approval, Registration } from "@/lib/identity/registrations/schema";
import { decide, isApprovableInBulk, subjectOf } from "./decide";

const MAX_PREVIEWED = 5;

interface DecisionProps {
  requests: Registration[];
  onDone: () => void;
  onClose: () => void;
}

/** Several requests get the same roles, so one account's present roles are offered only where all agree. */
function suggestedFor(requests: Registration[]): string[] {
  const [first = [], ...others] = requests
    .filter(({ takesRoles }) => takesRoles)
    .map(({ suggestedRoles }) => suggestedRoles);
  return others.every((roles) => roles.join("\n") === first.join("\n")) ? first : ["user"];
}

async function approve(requests: Registration[], approval: Approval): Promise<void> {
  const [withRoles, without] = [true, false].map((takes) =>
    requests.filter(({ takesRoles }) => takesRoles === takes),
  );
  await decide(withRoles ?? [], { action: "approve", ...approval });
  await decide(without ?? [], { action: "approve", ...approval, roles: [] });
}

export function ApproveDialog({ requests: selected, onDone, onClose }: DecisionProps): ReactNode {
  const requests = selected.filter(isApprovableInBulk);
  const form = useApiForm<Approval>({
    defaultValues: { roles: suggestedFor(requests), withoutConfirmation: false },
    submit: (approval) => approve(requests, approval),
    done: `Approved ${subjectOf(requests)}`,
    onDone,
  });
  const unconfirmed = requests.filter(({ status }) => status === "unconfirmed");
  const { roles, withoutConfirmation } = form.watch();
  const leftOut = selected.length - requests.length;
  return (
    <FormDialog
      form={form}
      title={`Approve ${subjectOf(requests)}`}
      action="Approve"
      notice={requests.slice(0, MAX_PREVIEWED).map(({ id, account, takesRoles }) => (
        <SignInWarning
          key={id}
          who={account}
          queryKey={[id, roles]}
          preview={() =>
            call(api.registrations[":id"].preview.$post, {
              param: { id },
              json: { roles: takesRoles ? roles : [] },
            })
          }
        />
      ))}
      blocked={unconfirmed.length === requests.length && !withoutConfirmation}
      onClose={onClose}
    >
      {leftOut > 0 && (
        <Notice tone="info">
          {counted(leftOut, "request")} of those selected cannot be approved, and will stay.
          {selected.some(({ recovery }) => recovery) && " Open a recovery to approve it by itself."}
        </Notice>
      )}
      {unconfirmed.length > 0 && (
        <SwitchField
          name="withoutConfirmation"
          label="Approve without a confirmed address"
          hint={`The address of ${subjectOf(unconfirmed)} is unconfirmed, so anyone could have typed it. The audit log records this.`}
        />
      )}
      {requests.some(({ takesRoles }) => takesRoles) ? (
        <RolesField hint="These roles apply when the person signs in through the requested service." />
      ) : (
        <p className="text-muted">
          There are no roles to choose: a second factor adds none, and some services take roles from groups.
        </p>
      )}
    </FormDialog>
  );
}

export function RejectDialog({ requests, onDone, onClose }: DecisionProps): ReactNode {
  const form = useApiForm({
    defaultValues: { reason: "" },
    submit: ({ reason }: { reason: string }) => decide(requests, { action: "reject", reason }),
    done: `Rejected ${subjectOf(requests)}`,
    onDone,
  });
  return (
    <FormDialog
      danger
      form={form}
      title={`Reject ${subjectOf(requests)}`}
      description="Nobody can sign in with a rejected request."
      notice={
        requests.some(({ status }) => status === "unconfirmed") && (
          <Notice tone="info">
            An unconfirmed address may be a stranger's. To drop spam without a mail, delete the request
            instead.
          </Notice>
        )
      }
      action="Reject"
      onClose={onClose}
    >
      <TextField
        name="reason"
        label="Reason"
        optional
        spellCheck
        hint="Mailed to the person, and shown when they try to sign in."
      />
    </FormDialog>
  );
}

export function DeferDialog({ requests, onDone, onClose }: DecisionProps): ReactNode {
  const form = useApiForm({
    defaultValues: { days: 7 },
    submit: ({ days }: { days: number }) => decide(requests, { action: "defer", days }),
    done: `Deferred ${subjectOf(requests)}`,
    onDone,
  });
  return (
    <FormDialog form={form} title={`Defer ${subjectOf(requests)}`} action="Defer" onClose={onClose}>
      <NumberField
        name="days"
        label="Come back in"
        unit="days"
        hint="Until then it is out of the queue, and does not expire."
      />
    </FormDialog>
  );
}
