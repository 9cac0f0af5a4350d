"use client";

import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import {
  type DefaultValues,
  type FieldErrors,
  type FieldValues,
  FormProvider,
  get,
  type Path,
  type Resolver,
  type UseFormReturn,
  useForm,
  useFormState,
} from "react-hook-form";
import type { ZodType } from "zod";
import { type Outcome, useAction } from "@/components/api/use-action";
import { type FieldError, KeysteadError } from "@/lib/core/errors";
import { Button } from "../button";
import { ErrorNotice } from "../notice";
import { useUnsaved } from "../unsaved/use-unsaved";

interface FormOptions<Values extends FieldValues, Result> extends Outcome<Result> {
  defaultValues?: DefaultValues<Values>;
  /** Instead of defaults: the stored values. The form follows them for as long as it has no edits. */
  saved?: Values;
  /** The route's own schema. Imported on the first submit, which keeps Zod out of the page's script. */
  schema?: () => Promise<ZodType>;
  /** Gets the values as they were typed, and as they were when the editing began. */
  submit: (values: Values, before: Values) => Promise<Result>;
}

export interface ApiForm<Values extends FieldValues> extends UseFormReturn<Values> {
  send: () => Promise<unknown>;
}

function resolverFor<Values extends FieldValues>(load: () => Promise<ZodType>): Resolver<Values> {
  return async (values, context, options) => {
    // Without the schema the server still checks the values.
    const loaded = await Promise.all([load(), import("@hookform/resolvers/zod")]).catch(() => undefined);
    if (!loaded) return { values, errors: {} };
    const [schema, { zodResolver }] = loaded;
    return zodResolver(schema as ZodType<Values, Values>, undefined, { raw: true })(values, context, options);
  };
}

/** An error in a list's third item shows at the list's field. */
function fieldOf({ path }: FieldError): string {
  return path.replace(/\.\d+$/, "");
}

/** A form that checks with a schema, sends to the API, and shows the server's refusals at their fields. */
export function useApiForm<Values extends FieldValues, Result = unknown>(
  options: FormOptions<Values, Result>,
): ApiForm<Values> {
  const { saved, defaultValues = saved as DefaultValues<Values>, schema, submit, ...outcome } = options;
  const form = useForm<Values>({ defaultValues, resolver: schema && resolverFor(schema) });
  const { isDirty, defaultValues: before } = form.formState;

  const follow = useEffectEvent((values: Values) => isDirty || form.reset(values));
  useEffect(() => {
    if (saved) follow(saved);
  }, [saved]);

  async function save(values: Values): Promise<Result> {
    const result = await submit(values, before as Values);
    // What was typed while the request ran stays, as an edit.
    form.reset(values, { keepValues: true });
    return result;
  }
  const action = useAction(save, { ...outcome, inlineError: true });

  function show(error: Error): void {
    const fields = error instanceof KeysteadError ? error.fields : [];
    const placed = fields.filter(
      (field) => field.path && form.getValues(fieldOf(field) as Path<Values>) !== undefined,
    );
    placed.forEach((field, index) => {
      form.setError(fieldOf(field) as Path<Values>, { message: field.message }, { shouldFocus: index === 0 });
    });
    if (placed.length === 0 || placed.length < fields.length)
      form.setError("root", { message: error.message });
  }

  return { ...form, send: form.handleSubmit((values) => action.mutateAsync(values).catch(show)) };
}

interface FormProps<Values extends FieldValues> {
  form: ApiForm<Values>;
  className?: string;
  /** Whether leaving would lose something. By default, whether it has edits that were not sent. */
  unsaved?: boolean;
  children: ReactNode;
}

export function Form<Values extends FieldValues>(props: FormProps<Values>): ReactNode {
  const { form, unsaved, className = "space-y-4", children } = props;
  const sending = useRef(false);
  const element = useRef<HTMLFormElement>(null);

  const { errors, isDirty, isSubmitting } = useFormState({ control: form.control });
  // The answer to a request that is under way may be a secret, or a refusal.
  useUnsaved(unsaved ?? (isDirty || isSubmitting));

  // A field can be folded away, on another tab or not rendered at all. Its fault must not pass in silence.
  const showUnseenFault = useEffectEvent(() => {
    const message = errorAt(errors);
    const alerts = [...(element.current?.querySelectorAll("[role=alert]") ?? [])];
    if (message && !alerts.some((alert) => alert.checkVisibility())) form.setError("root", { message });
  });
  useEffect(() => {
    if (isSubmitting) return;
    const frame = requestAnimationFrame(() => showUnseenFault());
    return () => cancelAnimationFrame(frame);
  }, [isSubmitting]);

  return (
    <FormProvider {...form}>
      <form
        ref={element}
        noValidate
        method="post"
        className={className}
        onSubmit={async (event) => {
          event.preventDefault();
          // React passes a dialog's submit on to the form that rendered the dialog.
          event.stopPropagation();
          if (sending.current) return;
          sending.current = true;
          await form.send().finally(() => {
            sending.current = false;
          });
        }}
      >
        {children}
      </form>
    </FormProvider>
  );
}

/** The first message at or below a path. */
export function errorAt(errors: FieldErrors, path?: string): string | undefined {
  const found = path ? get(errors, path) : errors;
  if (!found || typeof found !== "object") return undefined;
  if ("message" in found && typeof found.message === "string") return found.message;
  return Object.keys(found)
    .map((key) => errorAt(found, key))
    .find(Boolean);
}

/** A refusal that belongs to no field. */
export function FormError(): ReactNode {
  return <ErrorNotice error={useFormState().errors.root?.message} />;
}

export function SubmitButton(props: ComponentProps<typeof Button>): ReactNode {
  return <Button type="submit" variant="primary" busy={useFormState().isSubmitting} {...props} />;
}
