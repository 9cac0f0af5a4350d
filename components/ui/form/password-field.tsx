"use client";

import type { ReactNode } from "react";
import { Field } from "./field";
import { PasswordInput } from "./password-input";
import { type BoundProps, useField } from "./use-field";

/** `account` tells a password manager whose password it is. */
export function PasswordField(props: BoundProps & { isNew?: boolean; account?: string }): ReactNode {
  const { name, label, hint, isNew, account } = props;
  const { field, error } = useField(name);
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <>
          {account && <input hidden readOnly autoComplete="username" value={account} />}
          <PasswordInput {...control} {...field} autoComplete={isNew ? "new-password" : "current-password"} />
        </>
      )}
    </Field>
  );
}
