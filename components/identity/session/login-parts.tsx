"use client";

import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Field, type FieldText } from "@/components/ui/form/field";
import { PasswordInput } from "@/components/ui/form/password-input";
import { Input } from "@/components/ui/inputs";

// What every step of a login is made of. The login page does without the form library, to load sooner.

export function LoginStepForm({
  onSubmit,
  children,
}: {
  onSubmit: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <form
      method="post"
      className="space-y-4"
      onSubmit={(event) => {
        event.preventDefault();
        // React passes a dialog's submit on to the form that rendered the dialog.
        event.stopPropagation();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

type TypedProps = FieldText & ComponentProps<"input"> & { error?: string; onTyped: (text: string) => void };

export function LoginName({ label, hint, error, onTyped, ...input }: TypedProps): ReactNode {
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <Input
          name="username"
          autoComplete="username"
          autoCapitalize="none"
          spellCheck={false}
          className="min-h-10"
          onChange={({ target }) => onTyped(target.value)}
          {...input}
          {...control}
        />
      )}
    </Field>
  );
}

export function LoginPassword({ label, onTyped, ...input }: Omit<TypedProps, "hint" | "error">): ReactNode {
  return (
    <Field label={label}>
      {(control) => (
        <PasswordInput
          name="password"
          autoComplete="current-password"
          onChange={({ target }) => onTyped(target.value)}
          {...input}
          {...control}
        />
      )}
    </Field>
  );
}

export function LoginButton(props: ComponentProps<typeof Button>): ReactNode {
  return <Button type="submit" variant="primary" size="large" className="w-full" {...props} />;
}
