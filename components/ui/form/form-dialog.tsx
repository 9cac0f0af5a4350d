"use client";

import type { ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import { Button } from "../button";
import { Dialog, DialogBody, DialogFooter, type DialogProps } from "../dialog";
import { type ApiForm, Form, FormError, SubmitButton } from "./form";

interface FormDialogProps<Values extends FieldValues> extends DialogProps {
  form: ApiForm<Values>;
  /** The submit button's label. */
  action: string;
  cancel?: string;
  danger?: boolean;
  unsaved?: boolean;
  /** What must be read before the button is pressed. It stays in view while the fields scroll. */
  notice?: ReactNode;
  /** The action would surely be refused. Say why in the dialog. */
  blocked?: boolean;
}

export function FormDialog<Values extends FieldValues>(props: FormDialogProps<Values>): ReactNode {
  const { form, action, cancel = "Cancel", danger, unsaved, notice, blocked, children, ...dialog } = props;
  return (
    <Dialog {...dialog}>
      <Form form={form} unsaved={unsaved} className="flex min-h-0 flex-col">
        <DialogBody>{children}</DialogBody>
        <div className="space-y-2 px-5 pt-1 pb-4 empty:hidden">
          {notice}
          <FormError />
        </div>
        <DialogFooter>
          <Button onClick={dialog.onClose}>{cancel}</Button>
          <SubmitButton disabled={blocked} variant={danger ? "danger" : "primary"}>
            {action}
          </SubmitButton>
        </DialogFooter>
      </Form>
    </Dialog>
  );
}
