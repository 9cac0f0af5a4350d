"use client";

import type { ComponentProps, ReactNode } from "react";
import { TextField } from "@/components/ui/form/fields";
import { FileField } from "@/components/ui/form/file-field";
import { limits } from "@/lib/formats/limits";

export function UploadField(props: Omit<ComponentProps<typeof FileField>, "maxBytes">): ReactNode {
  return <FileField maxBytes={limits["bytes in a file"]} {...props} />;
}

/** A file's password is not the person's own, so a browser should neither offer nor keep one. */
export function FilePasswordField(props: ComponentProps<typeof TextField>): ReactNode {
  return <TextField type="password" autoComplete="off" data-1p-ignore {...props} />;
}
