"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import type { ControllerRenderProps } from "react-hook-form";
import { Input, type Option, Select, Switch, Textarea } from "../inputs";
import { Field } from "./field";
import { type BoundProps, useField } from "./use-field";

interface TextProps extends BoundProps {
  optional?: boolean;
  /** The value that an empty field stands for. */
  empty?: "" | null;
}

function textBinding(
  field: ControllerRenderProps,
  empty: TextProps["empty"] = "",
): Omit<ControllerRenderProps, "onChange"> & { onChange: (event: { target: { value: string } }) => void } {
  return {
    ...field,
    value: field.value ?? "",
    onChange: (event) => field.onChange(event.target.value || empty),
  };
}

export function TextField(props: TextProps & ComponentProps<"input">): ReactNode {
  const { name, label, hint, optional, empty, ...rest } = props;
  const { field, error } = useField(name);
  return (
    <Field label={label} hint={hint} error={error} optional={optional}>
      {(control) => (
        <Input
          spellCheck={false}
          autoCapitalize="none"
          {...rest}
          {...control}
          {...textBinding(field, empty)}
        />
      )}
    </Field>
  );
}

export function TextareaField(props: TextProps & ComponentProps<"textarea">): ReactNode {
  const { name, label, hint, optional, empty, ...rest } = props;
  const { field, error } = useField(name);
  return (
    <Field label={label} hint={hint} error={error} optional={optional}>
      {(control) => <Textarea {...rest} {...control} {...textBinding(field, empty)} />}
    </Field>
  );
}

/** An empty field is `null`. */
export function NumberField({
  name,
  label,
  hint,
  unit,
  disabled,
}: BoundProps & { unit?: string }): ReactNode {
  const { field, error } = useField(name);
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <div className="flex items-center gap-2">
          <Input
            {...control}
            {...field}
            type="number"
            disabled={disabled}
            className="max-w-28 tabular-nums"
            value={field.value ?? ""}
            onChange={({ target }) => field.onChange(target.value === "" ? null : target.valueAsNumber)}
          />
          {unit && <span className="text-muted">{unit}</span>}
        </div>
      )}
    </Field>
  );
}

function splitList(text: string): string[] {
  return text
    .split(/[,;]/)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** An array of texts, typed with commas or semicolons between them. */
export function ListField(props: BoundProps & { placeholder?: string; optional?: boolean }): ReactNode {
  const { name, label, hint, optional, ...rest } = props;
  const { field, error } = useField(name);
  const [typed, setTyped] = useState("");
  const joined: string = field.value.join(", ");
  return (
    <Field label={label} hint={hint} error={error} optional={optional}>
      {(control) => (
        <Input
          {...rest}
          {...control}
          {...field}
          spellCheck={false}
          value={splitList(typed).join(", ") === joined ? typed : joined}
          onChange={({ target }) => {
            setTyped(target.value);
            field.onChange(splitList(target.value));
          }}
        />
      )}
    </Field>
  );
}

export function SelectField(props: Omit<TextProps, "optional"> & { options: readonly Option[] }): ReactNode {
  const { name, label, hint, options, disabled, empty } = props;
  const { field, error } = useField(name);
  const value = field.value ?? "";
  return (
    <Field label={label} hint={options.find((option) => option.value === value)?.hint ?? hint} error={error}>
      {(control) => (
        <Select {...control} {...textBinding(field, empty)} disabled={disabled} options={options} />
      )}
    </Field>
  );
}

export function SwitchField(props: BoundProps & { onChanged?: (on: boolean) => void }): ReactNode {
  const { name, label, hint, disabled, onChanged } = props;
  const { field, error } = useField(name);
  return (
    <Field inline label={label} hint={hint} error={error}>
      {(control) => (
        <Switch
          {...control}
          ref={field.ref}
          disabled={disabled}
          checked={Boolean(field.value)}
          onChange={({ target }) => {
            field.onChange(target.checked);
            onChanged?.(target.checked);
          }}
        />
      )}
    </Field>
  );
}
