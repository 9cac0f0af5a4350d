"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { type ReactNode, useId, useState } from "react";
import { IconButton } from "./button";
import { askBeforeLeaving, hasUnsaved, inScope } from "./unsaved/registry";
import { UnsavedScope } from "./unsaved/use-unsaved";

interface ModalProps {
  onClose: () => void;
  className: string;
  backdrop?: string;
  role?: "dialog" | "alertdialog";
  /** A stray click outside never closes it unasked. */
  guarded?: boolean;
  children: ReactNode;
}

/**
 * What dialogs, sheets and the palette share. It is open for as long as it is rendered. Escape, the X and a click
 * outside ask before they lose something in it; a button that calls `onClose` is itself the answer.
 */
export function Modal(props: ModalProps): ReactNode {
  const { onClose, className, backdrop = "bg-scrim", role = "dialog", guarded, children } = props;
  const [opener] = useState(() => globalThis.document?.activeElement);
  const scope = useId();
  const inside = inScope(scope);
  const leave = (): void => askBeforeLeaving(onClose, inside);

  function focusFirstField(event: Event): void {
    if (!(event.target instanceof HTMLElement)) return;
    event.preventDefault();
    const field = event.target.querySelector<HTMLElement>(
      ":is(input, select, textarea, [data-autofocus]):enabled",
    );
    (field?.closest("[data-sheet]") ? event.target : (field ?? event.target)).focus();
  }

  return (
    <Primitive.Root open onOpenChange={leave}>
      <Primitive.Portal>
        <Primitive.Overlay
          className={clsx("fixed inset-0 z-40 motion-safe:animate-fade", backdrop)}
          onClick={() => guarded && hasUnsaved(inside) && leave()}
        />
        <Primitive.Content
          role={role}
          aria-describedby={undefined}
          onOpenAutoFocus={focusFirstField}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          onInteractOutside={(event) => guarded && event.preventDefault()}
          className={clsx("fixed z-40 flex flex-col bg-raised shadow-float outline-none", className)}
        >
          <UnsavedScope id={scope}>{children}</UnsavedScope>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export const ModalTitle = Primitive.Title;

export function ModalHeader({ title, description }: { title: string; description?: ReactNode }): ReactNode {
  return (
    <div className="flex items-start gap-4 px-5 pt-4 pb-3">
      <div className="wrap-anywhere min-w-0 flex-1">
        <ModalTitle className="pt-0.5 font-semibold text-base tracking-tight">{title}</ModalTitle>
        {description && <div className="mt-1 text-muted">{description}</div>}
      </div>
      <Primitive.Close asChild>
        <IconButton label="Close" icon={X} className="-mr-1.5" />
      </Primitive.Close>
    </div>
  );
}

/** On a phone, buttons with words do without their icons, so that more of them share a line. */
export function ModalFooter({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap justify-end gap-2 border-t px-5 py-3 max-sm:[&_button:not([title],[aria-disabled])>svg]:hidden">
      {children}
    </div>
  );
}
