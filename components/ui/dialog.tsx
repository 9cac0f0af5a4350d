"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Modal, ModalFooter, ModalHeader } from "./modal";

export { ModalFooter as DialogFooter } from "./modal";

export interface DialogProps {
  title: string;
  description?: ReactNode;
  onClose: () => void;
  wide?: boolean;
  role?: "dialog" | "alertdialog";
  backdrop?: string;
  children: ReactNode;
}

/** Render it to open it. Its children are a `DialogBody` and a `DialogFooter`. */
export function Dialog({ title, description, wide, children, ...rest }: DialogProps): ReactNode {
  return (
    <Modal
      {...rest}
      guarded
      className={clsx(
        "inset-x-3 top-[6dvh] mx-auto max-h-[88dvh] rounded-xl border border-line-strong motion-safe:animate-rise",
        wide ? "max-w-2xl" : "max-w-md sm:top-[12dvh] sm:max-h-[80dvh]",
      )}
    >
      <ModalHeader title={title} description={description} />
      {children}
    </Modal>
  );
}

export function DialogBody({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="relative min-h-0 space-y-4 overflow-y-auto px-5 pt-1 pb-5 empty:pb-0">{children}</div>
  );
}

/** For a dialog that only shows something. */
export function DoneFooter({ onClose }: Pick<DialogProps, "onClose">): ReactNode {
  return (
    <ModalFooter>
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    </ModalFooter>
  );
}
