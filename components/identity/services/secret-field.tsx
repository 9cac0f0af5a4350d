"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/form/fields";

/** The service's `secret`, which is never read back. */
export function SecretField(props: { label: string; isStored: boolean; server: string }): ReactNode {
  const { label, isStored, server } = props;
  return (
    <TextField
      name="secret"
      type="password"
      autoComplete="new-password"
      label={label}
      placeholder={isStored ? "Stored" : undefined}
      hint={
        isStored
          ? `Leave it empty to keep the stored one. Enter it again if you change the ${server}.`
          : "It is stored encrypted."
      }
    />
  );
}
