"use client";

import { Check, Clock, Send, Trash2, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { ActionsMenu } from "@/components/ui/menu";
import { onDemand } from "@/components/ui/on-demand";
import type { Registration } from "@/lib/identity/registrations/schema";
import { decide, isApprovable, isApprovableInBulk, subjectOf } from "./decide";
import { isOpen } from "./status-badge";

const ApproveDialog = onDemand(() => import("./decision-dialogs"), "ApproveDialog");
const DeferDialog = onDemand(() => import("./decision-dialogs"), "DeferDialog");
const RejectDialog = onDemand(() => import("./decision-dialogs"), "RejectDialog");
const ApproveRecoveryDialog = onDemand(
  () => import("@/components/identity/lost-key/approve-recovery-dialog"),
  "ApproveRecoveryDialog",
);

const dialogs = { approve: ApproveDialog, reject: RejectDialog, defer: DeferDialog };

/** What can be done with one request, or with a selection. */
export function Decisions({ requests, onDone }: { requests: Registration[]; onDone: () => void }): ReactNode {
  const confirm = useConfirm();
  const [dialog, setDialog] = useState<keyof typeof dialogs>();
  const resend = useAction(() => decide(requests, { action: "resend" }), {
    done: "The mail is in the outbox again",
  });
  const bringBack = useAction(() => decide(requests, { action: "defer", days: 0 }), {
    done: "Back in the queue",
    onDone,
  });

  function remove(): void {
    confirm({
      title: `Delete ${subjectOf(requests)}?`,
      consequence:
        "The request and what was registered with it will be lost, and nobody is told. An approved account stays.",
      action: "Delete",
      run: () => decide(requests, { action: "delete" }).then(onDone),
      done: `Deleted ${subjectOf(requests)}`,
    });
  }

  const open = requests.some(isOpen);
  const deferred = requests.every((request) => request.deferredUntil);
  const hasMail = open || requests.some(({ status }) => status === "approved");
  // A recovery takes a check with its owner, so it is never approved along with others.
  const recovery = requests.length === 1 ? requests.find((request) => request.recovery) : undefined;
  const Dialog = dialog && dialogs[dialog];
  const close = (): void => setDialog(undefined);
  return (
    <div className="flex items-center gap-2">
      <ActionsMenu
        name={subjectOf(requests)}
        items={[
          open && !deferred && { label: "Defer", icon: Clock, onSelect: () => setDialog("defer") },
          deferred && { label: "Bring back now", icon: Undo2, onSelect: () => bringBack.mutate() },
          hasMail && { label: "Resend mail", icon: Send, onSelect: () => resend.mutate() },
          { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
        ]}
      />
      {open && <Button onClick={() => setDialog("reject")}>Reject</Button>}
      {(recovery ? isApprovable(recovery) : requests.some(isApprovableInBulk)) && (
        <Button variant="primary" icon={Check} onClick={() => setDialog("approve")}>
          Approve
        </Button>
      )}
      {recovery && dialog === "approve" ? (
        <ApproveRecoveryDialog request={recovery} onDone={onDone} onClose={close} />
      ) : (
        Dialog && <Dialog requests={requests} onDone={onDone} onClose={close} />
      )}
    </div>
  );
}
