"use client";

import type { ReactNode } from "react";
import { useFormContext, useFormState } from "react-hook-form";
import { Button } from "../button";
import { errorAt, FormError, SubmitButton } from "./form";

/** The foot of a page-long form. It shows once something has changed, or always for a new item. `notice` is read before saving. */
export function SaveBar({ create, notice }: { create?: string; notice?: ReactNode }): ReactNode {
  const { reset } = useFormContext();
  const { isDirty, errors } = useFormState();
  if (!isDirty && !create) return null;

  const { root: _, ...atFields } = errors;
  const problem = errorAt(atFields);
  return (
    <div className="sticky bottom-4 z-10 space-y-2 rounded-xl border border-line-strong bg-raised p-2 shadow-float motion-safe:animate-rise">
      {notice}
      <FormError />
      <div className="flex items-center gap-2">
        <p className="min-w-0 flex-1 pl-2">
          {problem ? (
            <span className="text-danger">Not saved: correct the marked fields</span>
          ) : (
            "Unsaved changes"
          )}
        </p>
        {!create && (
          <Button variant="ghost" onClick={() => reset()}>
            Discard
          </Button>
        )}
        <SubmitButton>{create ?? "Save"}</SubmitButton>
      </div>
    </div>
  );
}
