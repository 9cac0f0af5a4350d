"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { CopyField } from "@/components/ui/copy-field";
import { Dialog, DialogBody, DoneFooter } from "@/components/ui/dialog";
import { FieldGroup } from "@/components/ui/form/field";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { useOpenItem } from "@/components/ui/url-state";
import { exactTime } from "@/components/ui/wording";
import type { AuditVerification } from "@/lib/core/audit/schema";
import { counted } from "@/lib/core/counted";

type VerdictProps = AuditVerification & { onShow: (id: number) => void };

function Verdict({ intact, events, since, checkpoint, faults, onShow }: VerdictProps): ReactNode {
  if (!intact) {
    return (
      <Notice tone="danger" title="The log is damaged">
        <ul className="list-disc space-y-1 pl-4">
          {faults.map(({ kind, from, message }) => (
            <li key={`${kind} ${from}`}>
              {message}{" "}
              {(kind === "altered" || kind === "unsigned") && (
                <button type="button" className="font-medium underline" onClick={() => onShow(from)}>
                  Show event {from}
                </button>
              )}
            </li>
          ))}
        </ul>
        <p className="mt-2">
          Unless the database itself is damaged, someone has changed the log directly in the database. Compare
          it with a backup, and secure access to the database.
        </p>
      </Notice>
    );
  }
  return (
    <>
      <Notice tone="success" title="The log is intact">
        {counted(events, "event")}
        {since && ` since ${exactTime(since)}`}, none edited or removed.
      </Notice>
      {checkpoint && (
        <FieldGroup
          label="Checkpoint"
          hint="Store this checkpoint outside the portal. With it, keystead audit verify can also detect that the log was rolled back."
        >
          <CopyField label="The log's checkpoint" value={checkpoint} />
        </FieldGroup>
      )}
    </>
  );
}

export function VerificationDialog({ onClose }: { onClose: () => void }): ReactNode {
  const opened = useOpenItem();
  function show(id: number): void {
    onClose();
    opened.open(String(id));
  }
  const verification = useQuery({
    queryKey: ["audit-verification"],
    queryFn: () => call(api.audit.verification.$get, { query: {} }),
    // It reads the whole log: once each time that the dialog opens, and never an earlier answer.
    staleTime: "static",
    gcTime: 0,
  });
  return (
    <Dialog
      title="Verify the audit log"
      description="Each event is checked against the one before it."
      onClose={onClose}
    >
      <DialogBody>
        <Loaded query={verification}>{(result) => <Verdict {...result} onShow={show} />}</Loaded>
      </DialogBody>
      <DoneFooter onClose={onClose} />
    </Dialog>
  );
}
