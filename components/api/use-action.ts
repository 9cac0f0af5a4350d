"use client";

import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { toast } from "@/components/ui/toast";

export interface Outcome<Result> {
  /** The toast after a success. */
  done?: string | ((result: Result) => string);
  onDone?: (result: Result) => void;
}

/**
 * Runs a change. Afterwards everything on screen is read again, also after a refusal,
 * whose usual cause is that someone else was faster.
 */
export function useAction<Result, Input = void>(
  run: (input: Input) => Promise<Result>,
  { done, onDone, inlineError }: Outcome<Result> & { inlineError?: boolean } = {},
): UseMutationResult<Result, Error, Input> {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (input) => run(input),
    onSuccess(result): void {
      if (done) toast.success(typeof done === "string" ? done : done(result));
      onDone?.(result);
    },
    onError(error): void {
      if (!inlineError) toast.error(error.message, { duration: 10_000 });
    },
    onSettled: () => void queries.invalidateQueries(),
  });
}
