"use client";

import { type ReactNode, useState } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { FieldRow } from "@/components/ui/form/field";
import { TextField } from "@/components/ui/form/fields";
import { useField } from "@/components/ui/form/use-field";

interface CopyFieldsProps {
  /** Leads the paths of `cc` and `bcc` in the form. */
  prefix: string;
  disabled: boolean;
  /** A field for `to`, where the mail has one. */
  to?: ReactNode;
}

/** Folded away, but its summary says who gets a copy. */
export function CopyFields({ prefix, disabled, to }: CopyFieldsProps): ReactNode {
  const fields = [useField(`${prefix}cc`), useField(`${prefix}bcc`)];
  const copied = fields.map(({ field }) => field.value.trim()).filter(Boolean);
  // It stays open while the fault is being corrected.
  const [hadFault, setHadFault] = useState(false);
  if (!hadFault && fields.some(({ error }) => error)) setHadFault(true);
  return (
    <Disclosure
      open={hadFault}
      summary={
        <>
          {to ? "To, Cc and Bcc" : "Cc and Bcc"}
          <span className="font-normal text-muted">
            {copied.length > 0 && `Copies go to ${copied.join(", ")}`}
          </span>
        </>
      }
    >
      <fieldset disabled={disabled} className="min-w-0">
        <FieldRow>
          {to}
          <TextField
            name={`${prefix}cc`}
            label="Cc"
            optional
            hint="Put commas or semicolons between addresses."
          />
          <TextField
            name={`${prefix}bcc`}
            label="Bcc"
            optional
            hint="Copies never contain a working confirmation or invitation link."
          />
        </FieldRow>
      </fieldset>
    </Disclosure>
  );
}
