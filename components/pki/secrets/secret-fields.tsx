import type { ReactNode } from "react";
import { TextField } from "@/components/ui/form/fields";
import type { Secret } from "@/lib/pki/secrets/store/schema";

export type SecretNames = Pick<Secret, "name" | "description">;

export function SecretFields(): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" placeholder="orders-db-password" />
      <TextField
        name="description"
        label="Description"
        optional
        hint="Say where the value is used. This is not encrypted."
      />
    </>
  );
}
