"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/api/use-action";
import { Button } from "./button";
import { Dialog, DialogBody, DialogFooter } from "./dialog";
import { ErrorNotice } from "./notice";

export interface Confirmation {
  title: string;
  /** What will be lost. */
  consequence: ReactNode;
  /** The button's label: a verb, never "OK". */
  action: string;
  run: () => Promise<unknown>;
  /** The toast afterwards. */
  done?: string;
}

export function ConfirmDialog(props: Confirmation & { onClose: () => void }): ReactNode {
  const { title, consequence, action, run, done, onClose } = props;
  const confirmed = useAction(run, { done, onDone: onClose, inlineError: true });
  return (
    <Dialog role="alertdialog" title={title} description={consequence} onClose={onClose}>
      <DialogBody>
        <ErrorNotice error={confirmed.error} />
      </DialogBody>
      <DialogFooter>
        <Button data-autofocus onClick={onClose}>
          Cancel
        </Button>
        <Button variant="danger" busy={confirmed.isPending} onClick={() => confirmed.mutate()}>
          {action}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
