"use client";

import clsx from "clsx";
import { type ReactNode, useId } from "react";
import { Checkbox, type Option, Radio } from "../inputs";
import { FieldGroup } from "./field";
import { type BoundProps, useField } from "./use-field";

interface ChoiceProps {
  option: Option;
  className: string;
  children: (control: { id: string; "aria-labelledby": string; "aria-describedby": string }) => ReactNode;
}

/** The whole box is the label, but only its first line is the control's name. */
function Choice({ option, className, children }: ChoiceProps): ReactNode {
  const id = useId();
  return (
    <label htmlFor={id} className={clsx("flex items-start gap-2.5 has-enabled:cursor-pointer", className)}>
      <span className="flex h-5 items-center">
        {children({ id, "aria-labelledby": `${id}-label`, "aria-describedby": `${id}-hint` })}
      </span>
      <span className="wrap-anywhere min-w-0">
        <span id={`${id}-label`} className="block font-medium">
          {option.label}
        </span>
        <span id={`${id}-hint`} className="block text-muted text-xs">
          {option.hint}
        </span>
      </span>
    </label>
  );
}

type ChoicesProps = BoundProps & { options: readonly Option[]; stacked?: boolean };

const MAX_IN_A_ROW = 4;

/** One of a few options, each on a card with its explanation. */
export function RadioCardsField(props: ChoicesProps & { onChanged?: (value: string) => void }): ReactNode {
  const { name, label, hint, options, disabled, stacked, onChanged } = props;
  const sideBySide = options.length > MAX_IN_A_ROW ? "sm:grid-cols-2" : "auto-cols-fr sm:grid-flow-col";
  const { field, error } = useField(name);
  return (
    <FieldGroup label={label} hint={hint} error={error}>
      <div className={clsx("grid gap-2", !stacked && sideBySide)}>
        {options.map((option) => (
          <Choice
            key={option.value}
            option={option}
            className="rounded-lg border border-line-strong p-3 has-checked:border-accent has-checked:bg-accent-soft/50"
          >
            {(control) => (
              <Radio
                {...control}
                name={name}
                value={option.value}
                disabled={disabled || option.disabled}
                checked={field.value === option.value}
                onChange={() => {
                  field.onChange(option.value);
                  onChanged?.(option.value);
                }}
              />
            )}
          </Choice>
        ))}
      </div>
    </FieldGroup>
  );
}

/** Any number of options, as an array. */
export function CheckboxesField({ name, label, hint, options, disabled, stacked }: ChoicesProps): ReactNode {
  const { field, error } = useField(name);
  const chosen: string[] = field.value ?? [];
  return (
    <FieldGroup label={label} hint={hint} error={error}>
      <div
        className={
          stacked
            ? "relative max-h-80 divide-y overflow-y-auto rounded-lg border border-line-strong"
            : "flex flex-wrap gap-x-5 gap-y-2"
        }
      >
        {options.map((option) => (
          <Choice key={option.value} option={option} className={clsx(stacked && "px-3 py-2 hover:bg-sunken")}>
            {(control) => (
              <Checkbox
                {...control}
                disabled={disabled || option.disabled}
                checked={chosen.includes(option.value)}
                onChange={({ target }) => {
                  const others = chosen.filter((value) => value !== option.value);
                  field.onChange(target.checked ? [...others, option.value] : others);
                }}
              />
            )}
          </Choice>
        ))}
      </div>
    </FieldGroup>
  );
}
